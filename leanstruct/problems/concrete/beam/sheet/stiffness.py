"""The stiffness of one section in service, step by step."""

from collections.abc import Iterator, Sequence

import numpy as np

from leanstruct.codes.aci440.shear import root
from leanstruct.codes.sp63 import curvature
from leanstruct.core import Array, Text
from leanstruct.core.calculation import Cell, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, BENDING_STIFFNESS, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, STRESS
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.elastic import Flanged, Reinforcement, cracked
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.rules.aci318 import AciMember, AciStiffness
from leanstruct.problems.concrete.beam.rules.sp63 import SpStiffness
from leanstruct.problems.concrete.beam.sheet.charts import AFTER, BEFORE
from leanstruct.problems.concrete.limit_states.cracks.formation import CRACKING_MOMENT
from leanstruct.problems.concrete.sheet.empirical import empirical, root_factor

_SP_METHOD = Text(
    "Uncracked, D = E_{b1} I_{red}, where E_{b1} is 0.85 E_b under short-term and E_b/(1 + φ_{b,cr}) under long-term "
    "action. Cracked, D = E_{b,red} I_b + Σ E_s A_s (h_0 − x)²/ψ_s + E_f A_f (h − x)², where I_b is that of the "
    "compressed zone x about the neutral axis, E_{b,red} = R_{b,n}/ε_{b1,red}, and ψ_s = 1 − 0.8 M_{crc}/M for the "
    "stretched bars.",
    "Без трещин D = E_{b1} I_{red}, где E_{b1} равен 0,85 E_b при непродолжительном и E_b/(1 + φ_{b,cr}) при "
    "продолжительном действии. С трещинами D = E_{b,red} I_b + Σ E_s A_s (h_0 − x)²/ψ_s + E_f A_f (h − x)², где I_b — "
    "момент инерции сжатой зоны x относительно нейтральной оси, E_{b,red} = R_{b,n}/ε_{b1,red}, а "
    "ψ_s = 1 − 0,8 M_{crc}/M для растянутой арматуры.",
)
_TERMS = (
    Text("1: all loads, short-term", "1: все нагрузки, непродолжительно"),
    Text("2: sustained loads, short-term", "2: длительные, непродолжительно"),
    Text("3: sustained loads, long-term", "3: длительные, продолжительно"),
)


def _axis(shape: Flanged, modulus: Array, bars: Sequence[Reinforcement], composite: Array) -> Array:
    return cracked(shape, modulus, [*bars, Reinforcement(shape.depth, composite)]).axis


def sp_items(member: Member, stiffness: SpStiffness, composite: Array, source: Text) -> Iterator[Item]:
    """`composite` is its Ef Af."""
    name, humidity = member.values.option("concrete.class"), member.values.option("concrete.humidity")
    yield _SP_METHOD
    yield Step(CRACKING_MOMENT, Term("M_{crc}", stiffness.cracking_moment, MOMENT))
    yield Step(
        Text("Creep coefficient", "Коэффициент ползучести"),
        Term("φ_{b,cr}", curvature.creep_coefficient(name, humidity)),
    )
    columns = [(Text("D uncracked", "D без трещин"), 1 / stiffness.uncracked, BENDING_STIFFNESS)]
    if stiffness.cracked_share.item() > 0:
        strains = np.array([curvature.SHORT_TERM_STRAIN] * 2 + [curvature.LONG_TERM_STRAINS[humidity]])
        columns += [(Text("ε_{b1,red}"), strains, NUMBER), (Text("E_{b,red}"), stiffness.modulus, MODULUS)]
        columns.append((Text("ψ_s"), stiffness.psi, NUMBER))
        for state, axial in (
            (Text(" bare", " без усиления"), ZERO),
            *([(Text(""), composite)] if composite.item() else []),
        ):
            axis = _axis(stiffness.shape, stiffness.modulus, stiffness.bars, axial)
            columns.append((Text("x{state}").format(state=state), axis, LENGTH))
            columns.append(
                (Text("D{state}").format(state=state), 1 / stiffness.flexibilities(axial), BENDING_STIFFNESS)
            )
    rows: list[list[Cell]] = [
        [term, *(Term("", numbers[index], kind) for _, numbers, kind in columns)] for index, term in enumerate(_TERMS)
    ]
    title = Text("Stiffness; {source}", "Жёсткость; {source}")
    yield Grid(title.format(source=source), [Text(""), *(label for label, *_ in columns)], rows)


def cracking_steps(member: Member, face: int, code: AciMember) -> Iterator[Step]:
    outline, strength = member.outline, member.values["concrete.strength"]
    rupture = empirical(Term("f_r", 0.62 * root(strength), STRESS))
    label, terms = (
        Text("Modulus of rupture", "Прочность на растяжение при изгибе"),
        [empirical(Term("f'_c", strength, STRESS))],
    )
    yield Step(
        label, rupture, "0.62 √f'_c", terms, source=code.deflection_source, us_formula=f"{root_factor(0.62)} √f'_c"
    )
    distance = Term("y_t", outline.depth - outline.centroid if face else outline.centroid, LENGTH)
    cracking = Term("M_{cr}", code.cracking_moment(member, face), MOMENT)
    gross = Term("I_g", cracking.value * distance.value / rupture.value, INERTIA)
    formula, terms = "b h³ / 12", [Term("b", member.web, LENGTH), Term("h", outline.depth, LENGTH)]
    if len(outline.strips) > 1:
        flange = outline.strips[-1]
        formula = "b h³ / 3 + (b'_f − b) h'_f³ / 3 − A y'²"
        terms += [Term("b'_f", flange.width, LENGTH), Term("h'_f", flange.top - flange.bottom, LENGTH)]
        terms += [Term("A", outline.area, AREA), Term("y'", outline.depth - outline.centroid, LENGTH)]
    yield Step(
        Text("Moment of inertia of the gross section", "Момент инерции сплошного сечения"), gross, formula, terms
    )
    yield Step(CRACKING_MOMENT, cracking, "f_r I_g / y_t", (rupture, gross, distance), source=code.deflection_source)


def aci_items(stiffness: AciStiffness, composite: Array, source: Text) -> Iterator[Item]:
    """They follow `cracking_steps`."""
    gross, cracking = Term("I_g", stiffness.gross, INERTIA), Term("M_{cr}", stiffness.cracking_moment, MOMENT)
    moment = Term("M_a", np.maximum(stiffness.moment, 1e-9), MOMENT)
    yield Step(Text("Greatest service moment in the span", "Наибольший нормативный момент в пролёте"), moment)
    formula = {
        "2014": "min(I_{cr} + (I_g − I_{cr}) min(M_{cr} / M_a, 1)^3, I_g)",
        "2019": "min(I_{cr} / (1 − min(2 M_{cr} / (3 M_a), 1)^2 (1 − I_{cr} / I_g)), I_g)",
    }[stiffness.edition]
    for state, axial in ((BEFORE, ZERO), *([(AFTER, composite)] if composite.item() else [])):
        steps = _cracked_steps(stiffness, axial, state)
        yield from steps
        label = Text("{state}: effective moment of inertia", "{state}: эффективный момент инерции").format(state=state)
        terms = steps[-1].result, gross, cracking, moment
        yield Step(label, Term("I_e", stiffness.inertia(axial), INERTIA), formula, terms, source=source)
    label = Text(
        "Creep and shrinkage add this share of the sustained curvature",
        "Доля длительной кривизны, добавляемая ползучестью и усадкой",
    )
    ratio = Term("ρ'", np.round((2 / stiffness.long_term_factor - 1) / 50, 12))
    yield Step(label, Term("λ_Δ", stiffness.long_term_factor), "2 / (1 + 50 ρ')", [ratio], source=source)
    label = Text(
        "Effective moment of inertia under the dead load alone",
        "Эффективный момент инерции при одной постоянной нагрузке",
    )
    yield Step(
        label, Term("I_{e,D}", 1 / (stiffness.flexibilities(ZERO)[2] * stiffness.modulus), INERTIA), source=source
    )


def _cracked_steps(stiffness: AciStiffness, composite: Array, state: Text) -> list[Step]:
    """A_i is the area of a row of bars or of the composite times its modulus over that of the concrete."""
    shape, layers = stiffness.shape, [*stiffness.bars, Reinforcement(stiffness.shape.depth, composite)]
    axis = Term("kd", _axis(shape, stiffness.modulus, stiffness.bars, composite), LENGTH)
    formula, terms = "b kd³ / 3", [axis, Term("b", shape.near_width, LENGTH)]
    if axis.value > shape.near_depth:
        formula += " − (b − b_2) (kd − h_1)³ / 3"
        terms += [Term("b_2", shape.far_width, LENGTH), Term("h_1", shape.near_depth, LENGTH)]
    for number, layer in enumerate((layer for layer in layers if layer.stiffness > 0), 1):
        formula += f" + A_{number} (d_{number} − kd)²"
        terms += [
            Term(f"A_{number}", layer.stiffness / stiffness.modulus, AREA),
            Term(f"d_{number}", layer.depth, LENGTH),
        ]
    labels = (
        Text("{state}: neutral axis of the cracked section", "{state}: высота сжатой зоны сечения с трещиной"),
        Text(
            "{state}: cracked moment of inertia, with areas times E/E_c",
            "{state}: момент инерции с трещиной; площади умножены на E/E_c",
        ),
    )
    inertia = Term("I_{cr}", stiffness.cracked_inertia(composite), INERTIA)
    return [Step(labels[0].format(state=state), axis), Step(labels[1].format(state=state), inertia, formula, terms)]
