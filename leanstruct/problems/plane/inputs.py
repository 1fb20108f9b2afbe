"""The inputs of a plane frame or truss."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.constraints.model_range import Proportion, proportions_input
from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import File, Flag, Input, Name, Named, Number, Numbers, Option, Rows, Table, When
from leanstruct.problems.porous.analysis import ORDINARY_RATIO
from leanstruct.problems.porous.inputs import ASPECT, LATERAL_LENGTH, LENGTH_OVER_DEPTH, RATES, RELIABILITY, length
from leanstruct.problems.porous.material_inputs import MATERIAL, POROSITY, POROSITY_LAWS
from leanstruct.problems.porous.measured.expand import MODULUS_TABLE, RECORD

MOST_NODES = MOST_MEMBERS = 3000
MOST_LOADS = 10_000
MOST_COMBINATIONS = 100
MOST_ALONG = 21
"""The most values of a size or a porosity along a member."""
REQUIRED = "structure.required_factor"
SELF_WEIGHT = "self_weight"
"""The key of the self-weight's factor in a combination."""

SUPPORTS = {
    "free": Text("none", "нет"),
    "fixed": Text("fixed", "заделка"),
    "pinned": Text("pinned", "шарнирно-неподвижная"),
    "roller": Text("roller: holds y", "подвижная: держит y"),
    "guided": Text("guided: holds x", "подвижная: держит x"),
    "fixed-roller": Text("holds y and the rotation", "держит y и поворот"),
    "fixed-guided": Text("holds x and the rotation", "держит x и поворот"),
}
_SUPPORT_WORDS = {
    "free": "none нет свободный",
    "fixed": "clamped заделка защемление жёсткая жесткая",
    "pinned": "pin hinged шарнир шарнирная неподвижная шарнирно-неподвижная",
    "roller": "каток катковая шарнирно-подвижная",
    "guided": "направляющая",
}
HINGES = {
    "none": Text("none", "нет"),
    "start": Text("at the start", "в начале"),
    "end": Text("at the end", "в конце"),
    "both": Text("at both ends", "на обоих концах"),
}
_HINGE_WORDS = {"none": "no нет", "start": "начало", "end": "конец", "both": "оба"}
ANALYSES = {"as-built": Text("as built", "с несовершенствами"), "linear": Text("linear", "линейный")}
PATTERNS = {
    "pratt": Text("diagonals fall to the middle", "нисходящие раскосы"),
    "howe": Text("diagonals rise to the middle", "восходящие раскосы"),
    "warren": Text("diagonals alone", "треугольная решётка"),
}
JOINTS = {"pinned": Text("pinned", "шарнирные"), "rigid": Text("rigid", "жёсткие")}

SLENDERNESS = Proportion(
    "max_slenderness",
    Text("Slenderness", "Гибкость"),
    "l/r",
    400,
    Text("Make the member deeper or shorter.", "Увеличьте высоту сечения или уменьшите длину стержня."),
)
TAPER = Proportion(
    "max_taper",
    Text("Taper", "Уклон граней"),
    "|dh/dx|",
    0.35,
    Text(
        "Beam theory needs the sizes to change more gently.", "Для стержневой модели размеры должны меняться плавнее."
    ),
)
PROPORTIONS = (ASPECT, LENGTH_OVER_DEPTH, SLENDERNESS, TAPER)

_ALONG = Text(
    "A list gives values at equal steps along each member.",
    "Список задаёт значения через равные шаги по длине стержня.",
)
_NAME = Text("Name", "Имя")


def _synonyms(words: dict[str, str]) -> dict[str, str]:
    return {word: option for option, listed in words.items() for word in listed.split()}


def _support(key: str, label: Text, options: Sequence[str], default: str | None = None) -> Option:
    synonyms = {word: option for word, option in _synonyms(_SUPPORT_WORDS).items() if option in options}
    return Option(key, label, options, default=default, optional=True, names=SUPPORTS, synonyms=synonyms)


def _section(key: str, label: Text, optional: bool = False, help: Words = "") -> Name:
    return Name(key, label, among="sections", optional=optional, help=help)


def _size(key: str, label: Text, symbol: str) -> Number:
    return Number(
        key,
        label,
        dim.LENGTH,
        symbol=symbol,
        above=0,
        usual=(0.002, 3),
        optional=True,
        most_listed=MOST_ALONG,
        help=_ALONG,
    )


def _lengths(key: str, label: Text, item: Text, symbol: str) -> Numbers:
    return Numbers(key, label, length("", item, symbol), most=100)


def _porosity(spec: Input) -> Input:
    """A porosity's input, with the laws that differ above and below the middle, and with P0 along the member."""
    laws = {**POROSITY_LAWS, "asymmetric": Text("asymmetric", "несимметричный")}
    match spec:
        case Option(key="law"):
            return replace(spec, options=list(laws), names=laws)
        case Number(key="p0"):
            label, when = Text("Porosity", "Пористость"), When("law", *(law for law in laws if law != "bands"))
            return replace(spec, label=label, when=when, most_listed=MOST_ALONG, help=_ALONG)
        case Name(key="formula"):
            words = Text(
                'P over p0, in s = |z| or in z, from -1 at the bottom to 1 at the top: "(1 - z)/2".',
                'Отношение P к p0 как функция s = |z| или z, от -1 внизу до 1 вверху: "(1 - z)/2".',
            )
            return replace(spec, help=words)
        case Rows(key="points"):
            z = Number("z", Text("Height, in place of s", "Координата, вместо s"), symbol="z", least=-1, most=1)
            point = [replace(spec.inputs[0], optional=True), replace(z, optional=True), spec.inputs[1]]
            words = Text("From s = 0 to 1, or from z = -1 to 1.", "От s = 0 до 1 или от z = -1 до 1.")
            return replace(spec, inputs=point, help=words)
    return spec


_MATERIAL = Table("material", Text("Material", "Материал"), [*MATERIAL, MODULUS_TABLE])
_ADDED = Text("It vibrates with the structure, and is no load.", "Учитывается в колебаниях, но не как нагрузка.")
_LINE_MASS = Number(
    "mass", Text("Added mass", "Присоединённая масса"), dim.LINE_MASS, symbol="m", least=0, optional=True, help=_ADDED
)
_SECTIONS = Named(
    "sections",
    Text("Section", "Сечение"),
    [
        _size("width", Text("Width", "Ширина"), "b"),
        Number(
            "aspect",
            ASPECT.label,
            symbol="h/b",
            above=0,
            usual=(0.05, 20),
            optional=True,
            help=Text("In place of width.", "Вместо width."),
        ),
        _size("depth", Text("Depth", "Высота сечения"), "h"),
        Number(
            "area",
            Text("Area", "Площадь"),
            dim.AREA,
            symbol="A",
            above=0,
            usual=(1e-7, 2),
            optional=True,
            help=Text(
                "Alone, it makes a bar of the literature, which neither bends nor buckles by itself.",
                "Одна площадь задаёт условный стержень, который не изгибается и сам не теряет устойчивости.",
            ),
        ),
        LATERAL_LENGTH,
        _LINE_MASS,
        Table("porosity", Text("Porosity", "Пористость"), [_porosity(spec) for spec in POROSITY], optional=True),
        replace(_MATERIAL, label=Text("Its own material", "Свой материал"), optional=True),
    ],
)
_STRUCTURE = Table(
    "structure",
    Text("Analysis", "Расчёт"),
    [
        Option(
            "analysis",
            Text("Kind of analysis", "Вид расчёта"),
            list(ANALYSES),
            default="as-built",
            names=ANALYSES,
            fixed=True,
            help=Text(
                "The linear one holds only with a buckling factor of 10 or more.",
                "Линейный расчёт верен лишь при коэффициенте запаса устойчивости от 10.",
            ),
        ),
        Flag(SELF_WEIGHT, Text("Add the self-weight", "Учитывать собственный вес"), True),
        Number(
            "required_factor",
            Text("Load factor that it must reach", "Требуемый множитель нагрузки"),
            symbol="λ_n",
            default=1,
            least=1,
            usual=(1, 10),
            help=Text("With a random load, the norm sets it.", "Для случайного процесса его задаёт норма."),
        ),
        Number(
            "axis",
            Text("Axis of symmetry", "Ось симметрии"),
            dim.SPAN,
            symbol="x_s",
            optional=True,
            help=Text("For nodes that mirror others.", "Для узлов, симметричных другим."),
        ),
    ],
)
LAYOUTS = (
    Table(
        "column",
        Text("Column", "Стойка"),
        [
            length("height", Text("Height", "Высота"), "l"),
            _support("base", Text("Support at the base", "Опора внизу"), ["pinned", "fixed"], "pinned"),
            _support("top", Text("Support at the top", "Опора вверху"), ["guided", "fixed-guided", "free"], "guided"),
            _section("section", Text("Section", "Сечение")),
        ],
        optional=True,
        help=Text(
            'The member "column" between the nodes "base" and "top".', 'Стержень "column" между узлами "base" и "top".'
        ),
    ),
    Table(
        "beam",
        Text("Beam", "Балка"),
        [
            _lengths("spans", Text("Spans", "Пролёты"), Text("Span", "Пролёт"), "l"),
            _support("left", Text("Left support", "Левая опора"), list(SUPPORTS), "pinned"),
            _support("right", Text("Right support", "Правая опора"), list(SUPPORTS), "roller"),
            Number(
                "parts",
                Text("Members in a span", "Число стержней в пролёте"),
                dim.COUNT,
                default=1,
                least=1,
                most=20,
                fixed=True,
                help=Text("More give nodes for point loads.", "Деление даёт узлы для сосредоточенных сил."),
            ),
            _section("section", Text("Section", "Сечение")),
        ],
        optional=True,
        help=Text(
            'Nodes N0, N1, … A load on "beam" is on all of it.',
            'Узлы N0, N1, … Нагрузка на "beam" действует по всей длине.',
        ),
    ),
    Table(
        "truss",
        Text("Truss", "Ферма"),
        [
            length("span", Text("Span", "Пролёт"), "L"),
            length("depth", Text("Depth of the truss", "Высота фермы"), "H"),
            replace(
                length("end_depth", Text("Depth at the supports", "Высота на опорах"), "H_0"),
                optional=True,
                help=Text("For a top chord that rises to the middle.", "Для верхнего пояса с подъёмом к середине."),
            ),
            Number("panels", Text("Panels", "Число панелей"), dim.COUNT, symbol="n", least=2, most=500, fixed=True),
            Option("pattern", Text("Web", "Решётка"), list(PATTERNS), default="pratt", names=PATTERNS),
            Option("joints", Text("Joints", "Узлы"), list(JOINTS), default="pinned", names=JOINTS),
            _section("top", Text("Section of the top chord", "Сечение верхнего пояса")),
            _section("bottom", Text("Section of the bottom chord", "Сечение нижнего пояса")),
            _section("diagonals", Text("Section of the diagonals", "Сечение раскосов")),
            _section(
                "posts",
                Text("Section of the posts", "Сечение стоек"),
                True,
                Text("By default that of the diagonals.", "По умолчанию как у раскосов."),
            ),
        ],
        optional=True,
        help=Text(
            'Nodes L0, L1, … below and U0, U1, … above. "top" and "bottom" stand for all nodes or members of a chord.',
            'Узлы L0, L1, … внизу и U0, U1, … вверху. "top" и "bottom" обозначают все узлы или стержни пояса.',
        ),
    ),
    Table(
        "frame",
        Text("Frame", "Рама"),
        [
            _lengths("bays", Text("Bays", "Пролёты"), Text("Bay", "Пролёт"), "l"),
            _lengths("storeys", Text("Storeys", "Этажи"), Text("Storey", "Этаж"), "H"),
            _support("base", Text("Bases", "Опоры стоек"), ["fixed", "pinned"], "fixed"),
            _section("columns", Text("Section of the columns", "Сечение стоек")),
            _section(
                "inner_columns",
                Text("Section of the inner columns", "Сечение средних стоек"),
                True,
                Text("By default that of the others.", "По умолчанию как у крайних."),
            ),
            _section("girders", Text("Section of the girders", "Сечение ригелей")),
        ],
        optional=True,
        help=Text(
            "Nodes A0, B0, … on the ground, then A1, B1, … "
            'Loads may go on "girders", "floors", "roof", "left" or "right".',
            "Узлы A0, B0, … внизу, затем A1, B1, … "
            'Нагрузку можно задать на "girders", "floors", "roof", "left" и "right".',
        ),
    ),
)


def _node(key: str, label: Text, optional: bool = True, help: Words = "") -> Name:
    return Name(key, label, listed_in="nodes", optional=optional, help=help)


_FOLLOWS = Text(
    "The coordinate is then measured from that node's, and is 0 by default.",
    "Координата отсчитывается от координаты этого узла и по умолчанию равна 0.",
)
NODES = Rows(
    "nodes",
    Text("Node", "Узел"),
    [
        Name("name", _NAME),
        Number("x", Text("To the right", "Вправо"), dim.SPAN, symbol="x", optional=True),
        Number("y", Text("Upwards", "Вверх"), dim.SPAN, symbol="y", optional=True),
        _support("support", Text("Support", "Опора"), list(SUPPORTS)),
        replace(_LINE_MASS, dimension=dim.MASS),
        _node("x_from", Text("x follows the node", "x отсчитывается от узла"), help=_FOLLOWS),
        _node("y_from", Text("y follows the node", "y отсчитывается от узла"), help=_FOLLOWS),
        _node(
            "mirror",
            Text("Mirror image of the node", "Симметричен узлу"),
            help=Text("About structure.axis, in place of x and y.", "Относительно structure.axis, вместо x и y."),
        ),
    ],
    optional=True,
    most=MOST_NODES,
    help=Text(
        "A row with the name of a layout's node changes that node.",
        "Строка с именем узла типовой схемы изменяет этот узел.",
    ),
)
MEMBERS = Rows(
    "members",
    Text("Member", "Стержень"),
    [
        Name("name", _NAME, optional=True, help=Text('By default like "A-B".', 'По умолчанию вида "A-B".')),
        _node("start", Text("Start", "Начало"), False),
        _node("end", Text("End", "Конец"), False),
        _section(
            "section",
            Text("Section", "Сечение"),
            help=Text(
                "Its top is on the left, going from start to end.", "Его верх — слева, если идти от начала к концу."
            ),
        ),
        Option(
            "hinges",
            Text("Hinges", "Шарниры"),
            list(HINGES),
            optional=True,
            names=HINGES,
            synonyms=_synonyms(_HINGE_WORDS),
        ),
        replace(LATERAL_LENGTH, help=Text("In place of its section's.", "Вместо заданной для сечения.")),
        _LINE_MASS,
    ],
    optional=True,
    most=MOST_MEMBERS,
)
_ON_NODE, _ON_MEMBER = When("node"), When("member")
LOADS = Rows(
    "loads",
    Text("Load", "Нагрузка"),
    [
        _node("node", Text("On the node", "На узел")),
        Name("member", Text("On the member", "На стержень"), listed_in="members", optional=True),
        Number("x", Text("Force to the right", "Сила вправо"), dim.FORCE, symbol="F_x", optional=True, when=_ON_NODE),
        Number("y", Text("Force upwards", "Сила вверх"), dim.FORCE, symbol="F_y", optional=True, when=_ON_NODE),
        Number(
            "moment",
            Text("Moment, anticlockwise", "Момент против часовой стрелки"),
            dim.MOMENT,
            symbol="M",
            optional=True,
        ),
        *(
            Number(key, label, dim.LINE_LOAD, symbol=f"q_{key}", optional=True, when=_ON_MEMBER, help=help)
            for key, label, help in (
                ("x", Text("Line load to the right", "Погонная нагрузка вправо"), ""),
                (
                    "y",
                    Text("Line load upwards", "Погонная нагрузка вверх"),
                    Text("For each metre of the member's length.", "На метр длины стержня."),
                ),
            )
        ),
        Name("case", Text("Load case", "Загружение"), optional=True),
    ],
    optional=True,
    most=MOST_LOADS,
)
TABLES = Table(
    "tables",
    Text("Tables", "Таблицы"),
    [
        File("nodes", Text("Table of nodes", "Таблица узлов")),
        File("members", Text("Table of members", "Таблица стержней")),
        File("loads", Text("Table of loads", "Таблица нагрузок")),
    ],
    optional=True,
    help=Text(
        "CSV files or workbooks, with the keys of the rows as their columns.",
        "Файлы CSV или книги Excel; столбцы соответствуют ключам строк.",
    ),
)
_PROCESS = Table(
    "load",
    Text("Random load", "Нагрузка как случайный процесс"),
    [
        Number(
            "cov", Text("Coefficient of variation", "Коэффициент вариации"), symbol="v_q", above=0, usual=(0.005, 1)
        ),
        *RATES,
        replace(RECORD, replaces=("cov", "alpha", "beta", "crossing_rate")),
    ],
    optional=True,
    help=Text(
        "All loads are then one stationary normal process about their stated values.",
        "Все нагрузки тогда образуют один стационарный нормальный процесс около заданных значений.",
    ),
)
_IMPERFECTION = Table(
    "imperfection",
    Text("Imperfection", "Начальное несовершенство"),
    [
        Number(
            "ratio",
            Text("Length over the tilt or the bow", "Отношение длины к перекосу или погиби"),
            symbol="L/e_0",
            default=ORDINARY_RATIO,
            least=10,
            most=1e6,
            usual=(100, 3000),
        )
    ],
    settings=True,
)


def plane_inputs(cases: Sequence[str] = (), nodes: Sequence[str] = (), members: Sequence[str] = ()) -> list[Input]:
    """The inputs of a study with these load cases, whose layout gives these names of nodes and of members."""
    factor = Text("Factor on {case}", "Коэффициент к {case}")
    factors = [Number(case, factor.format(case=case), optional=True) for case in cases if case != SELF_WEIGHT]
    weight = Number(SELF_WEIGHT, Text("Factor on the self-weight", "Коэффициент к собственному весу"), default=1)
    combinations = Named(
        "combinations",
        Text("Combination", "Сочетание"),
        [*factors, weight],
        optional=True,
        help=Text(
            "A factor for each load case, by its name. Every combination must pass.",
            "Коэффициенты к загружениям по их именам. Проверяется каждое сочетание.",
        ),
    )
    known = {"nodes": nodes, "members": members}

    def offering(rows: Rows) -> Rows:
        inputs = [
            replace(spec, known_names=known[spec.listed_in]) if isinstance(spec, Name) and spec.listed_in else spec
            for spec in rows.inputs
        ]
        return replace(rows, inputs=inputs)

    reliability = [replace(spec, optional=True) for spec in RELIABILITY]
    return [
        _STRUCTURE,
        _MATERIAL,
        _SECTIONS,
        *LAYOUTS,
        TABLES,
        *map(offering, (NODES, MEMBERS, LOADS)),
        combinations,
        _PROCESS,
        Table("reliability", Text("Reliability", "Надёжность"), reliability, optional=True),
        _IMPERFECTION,
        proportions_input(PROPORTIONS),
    ]
