"""The fixed words of a schedule's files."""

from leanstruct.core import Text

STATUS = {
    "passes": Text("passes", "проходит"),
    "fails": Text("FAILS", "НЕ ПРОХОДИТ"),
    "error": Text("BAD INPUT", "ОШИБКА В ДАННЫХ"),
}
WORDS = {
    "schedule": Text("Schedule", "Ведомость"),
    "materials": Text("Bill of materials", "Расход материалов"),
    "warnings": Text("Warnings and notes", "Предупреждения и примечания"),
    "member": Text("Member", "Элемент"),
    "part": Text("Part", "Часть"),
    "status": Text("Status", "Итог"),
    "utilization": Text("Utilisation", "Коэф. использования"),
    "governing": Text("Governing check", "Определяющая проверка"),
    "combination": Text("Governing combination", "Определяющее сочетание"),
    "summary": Text("Answer", "Решение"),
    "remarks": Text("Remarks", "Замечания"),
    "material": Text("Material", "Материал"),
    "amount": Text("Amount", "Количество"),
    "unit": Text("Unit", "Ед. изм."),
    "pieces": Text("Members", "Элементов"),
    "all": Text("all", "все"),
    "row": Text("row", "строка"),
}
LEFT_OUT = Text(
    "Not in the totals, for want of a passing design or of a length ({count}): {names}",
    "Не вошли в итог, так как не проходят или не задана длина ({count}): {names}",
)
FRONT = Text(
    "The first of {count} designs on the front; schedule.json has them all.",
    "Первый из вариантов фронта Парето ({count}); остальные — в schedule.json.",
)
UNFINISHED = {
    "budget used up": Text(
        "The search used up its budget; a larger one may do better.",
        "Лимит расчётов исчерпан; при большем результат может быть лучше.",
    ),
    "searched, unconfirmed": Text(
        "The optimum is not confirmed; a better design may exist.",
        "Оптимум не подтверждён; возможен лучший вариант.",
    ),
}
