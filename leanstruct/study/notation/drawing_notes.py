"""Quantities as drawings and data sheets spell them, rewritten as a plain number and a unit."""

import re
import unicodedata

US_BARS = {3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1.0, 9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}
"""Nominal diameters in inches, by bar number. ASTM A615."""
US_GRADES = (33, 40, 50, 60, 75, 80, 100, 120)
"""In ksi."""
SI_GRADES = (280, 300, 350, 420, 520, 550, 690)
"""In MPa."""

_MARKS = str.maketrans("′’‘″”“⁄⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "'''\"\"\"/0123456789-")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_MIXED = r"(?:(?P<whole>\d{1,6}(?:\.\d{1,9})?)(?![\d/]))?[ -]?(?:(?P<over>\d{1,3})/(?P<under>[1-9]\d{0,2}))?"
_INCHES = re.compile(
    rf"(?P<sign>-?)(?:(?P<feet>\d{{1,6}}(?:\.\d{{1,9}})?) ?(?:'|ft) ?-? ?)?{_MIXED} ?(?:\"|''|in\.?|inch(?:es)?)", re.I
)
_FEET = re.compile(rf"(?P<sign>-?){_MIXED} ?(?:'|ft\.?)", re.I)
_POWER = re.compile(r"(?<=\d) ?[·⋅∙•×xх*] ?10(?:(?:\^|\*\*) ?\(?([+-]?\d{1,3})\)?|([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]{1,4}))")
_DIAMETER = re.compile(r"(?:[Øø⌀∅ФфΦφϕ]|d(?=\d))\s*(\d.*)")
_BAR = re.compile(r"(?:#|No\.? ?)(\d\d?)")
_GRADE = re.compile(r"Gr(?:ade|\.)? ?(\d{2,3})", re.I)
_PRICE = re.compile(r"([$€₽]) ?([\d.,]+) ?(.*)")


def plainly(text: str) -> str:
    """Ø16, #8, Grade 60, 12'-6", 2-1/2 in, 1½ in, 2,1·10^5 and $3/sf. Any other text is returned as it is."""
    if len(text) > 80:
        return text
    text = _POWER.sub(lambda found: "e" + (found[1] or found[2].translate(_MARKS)), text)
    found = _DIAMETER.fullmatch(text)
    if found:
        text = found[1] if re.search(r"[^\d.,\s]", found[1]) else f"{found[1]} mm"
    found = _BAR.fullmatch(text)
    if found and int(found[1]) in US_BARS:
        return f"{US_BARS[int(found[1])]:.4f} in"
    found = _GRADE.fullmatch(text)
    if found and int(found[1]) in (*US_GRADES, *SI_GRADES):
        return f"{found[1]} {'ksi' if int(found[1]) in US_GRADES else 'MPa'}"
    found = _PRICE.fullmatch(text)
    if found:
        return f"{found[2]} {found[1]}{found[3]}"
    return _feet_and_inches(text)


def _feet_and_inches(text: str) -> str:
    spelt = _VULGAR.sub(lambda found: " " + unicodedata.normalize("NFKC", found[0]), text).translate(_MARKS)
    spelt = " ".join(spelt.split())
    for pattern, unit in ((_INCHES, "in"), (_FEET, "ft")):
        found = pattern.fullmatch(spelt)
        if found and (found["whole"] or found["over"]):
            feet = found.groupdict().get("feet")
            if not (feet or found["over"]):
                return f"{found['sign']}{found['whole']} {unit}"
            total = (
                12 * float(feet or 0) + float(found["whole"] or 0) + int(found["over"] or 0) / int(found["under"] or 1)
            )
            return f"{found['sign']}{total:.15e} {unit}"
    return text
