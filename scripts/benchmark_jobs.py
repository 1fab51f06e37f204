"""What benchmark.py times, as lines for the shell.

They may use $N, the size; $I, the invariant; and $SEED. `py EXPRESSION` prints its value, with these three
and with `sgon_sat` as s. A file of INPUTS is made, off the clock, for each line that names it.
"""

from typing import NamedTuple

AWK = "awk -v seed=$SEED 'BEGIN { srand(seed) }"  # its program goes on
SHUFFLE = f"{AWK} {{ print rand(), $0 }}' | sort | cut -d ' ' -f 2-"
GENERATE = "sgon-sat generate --seed $SEED"

INPUTS = {
    "thin.txt": f"{GENERATE} prism $((N / 2)) | grep -v '^[cp]' | {SHUFFLE} > thin.txt",
    "ring.txt": "seq $N | awk -v n=$N '{ for (i = 0; i <= $1 % 2; i++) print $1, $1 % n + 1 }'"
    f" | {SHUFFLE} > ring.txt",
    "tree.txt": f"seq $N | {AWK} {{ print $1, int(rand() * $1) }}' > tree.txt",
    "many.g6": f"$(command -v geng || echo nauty-geng) -cq 8 | {SHUFFLE} | sed ${{N}}q > many.g6",
    "cubic.gr": f"{GENERATE} random-regular 3 $N -o cubic.gr",
    "quartic.gr": f"{GENERATE} random-regular 4 $N -o quartic.gr",
    "dense.gr": f"{GENERATE} random-regular $((N * 3 / 10)) $N -o dense.gr",
    "paley.gr": f"{GENERATE} paley $((N + 1)) -o paley.gr",
    "thin.json": "sgon-sat solve thin.txt --invariant $I --prove --certificate thin.json",
    "trace.json": "sgon-sat solve cubic.gr --prove --without routing,scrambles --certificate trace.json",
    "many.jsonl": "sgon-sat batch many.g6 --invariant $I --out many.jsonl",
    "many.tsv": "sgon-sat report many.jsonl --as csv --only graphs --columns name,lower,upper | tr , '\\t'"
    " > many.tsv",
    "answer.txt": "sgon-sat export thin.txt 4 -o thin.cnf; cadical thin.cnf > answer.txt || [ $? = 10 ]",
    "triples.txt": "for i in $(seq $N); do echo a$i,b$i,c$i; echo a$i,b$((i % N + 1)),c$i; done"
    f" | {SHUFFLE} > triples.txt",
}

Sizes = dict[str, int]  # the smaller N, for each invariant; the larger is ten times that


class Job(NamedTuple):
    command: str
    sizes: Sizes
    prints: str = ""  # a regular expression that a right answer holds


THIN = {"sgon": 200, "dgon": 40, "sn": 200, "tgon": 6}
MANY = {"sgon": 1000, "dgon": 100, "sn": 20, "tgon": 20}
FEW = {"dgon": 1, "sn": 1, "tgon": 1}
LISTS = {"sgon": 2, "dgon": 20}


def sgon(n: int) -> Sizes:
    return {"sgon": n}


def dgon(n: int) -> Sizes:
    return {"dgon": n}


def py(expression: str, sizes: Sizes, prints: str = "") -> Job:
    return Job(f"py '{expression}'", sizes, prints)


COMMANDS = {
    "solve": Job("sgon-sat solve thin.txt --invariant $I", THIN, r"\w = \d+  \("),
    "solve --prove": Job("sgon-sat solve thin.txt --invariant $I --prove --certificate out/c.json", THIN),
    "solve --all": Job("sgon-sat solve ring.txt --invariant $I --all out/all.jsonl --all-limit 20", LISTS),
    "solve --all, a tree": Job("sgon-sat solve tree.txt --all out/all.jsonl", sgon(100), "is complete"),
    "solve --rank": Job("sgon-sat solve ring.txt --invariant dgon --rank 1-2", dgon(4), "dgon_2 = "),
    "decide": Job("sgon-sat decide thin.txt 2 --invariant $I", THIN, "^no"),
    "verify": Job("sgon-sat verify thin.json", THIN, r"^accepted: \w+ = "),
    "explain": Job("sgon-sat explain thin.json", THIN),
    "draw": Job("sgon-sat draw thin.json -o out/c.svg", THIN),
    "divisor": Job("sgon-sat divisor thin.txt --chips 1=3,2=3 --reduce-at 3", dgon(100), "rank"),
    "batch": Job("sgon-sat batch many.g6 --invariant $I --out out/r.jsonl", MANY, " 0 open, 0 bad"),
    "filter": Job("sgon-sat filter many.g6 --invariant $I --min 6", MANY),
    "report": Job("sgon-sat report many.jsonl", MANY),
    "compare": Job("sgon-sat compare many.g6 --invariant $I", FEW),
    "compare --encodings": Job("sgon-sat compare many.g6 --encodings centroid,bond", sgon(1)),
    "export": Job("sgon-sat export thin.txt 4 -o out/f.cnf", sgon(6)),
    "decode": Job("sgon-sat decode thin.txt 4 answer.txt", sgon(6), "^yes"),
    "indices": Job("sgon-sat indices thin.txt thin.json", sgon(20)),
    "indices --matching": Job("sgon-sat indices --matching $(< triples.txt)", sgon(3)),
    "generate": Job(f"{GENERATE} random-regular 3 $N", sgon(6000), "p tw"),
}

FUNCTIONS = {
    "solve()": py('s.solve(s.read("thin.txt"), invariant=I).status', THIN, "exact"),
    "decide()": py('s.decide(s.read("thin.txt"), 2, invariant=I)', THIN, "False"),
    "solve_all()": py('len([*s.solve_all(s.read("ring.txt"), invariant=I, all_limit=20)])', LISTS),
    "solve_sequence()": py('[*s.solve_sequence(s.read("ring.txt"), invariant=I, rank="1-2")]', dgon(4)),
    "verify()": py('s.verify("thin.json").valid', THIN, "True"),
    "explain()": py('s.explain("thin.json")', THIN),
    "draw()": py('s.draw("thin.json", "out/c.svg")', THIN),
    "Divisor()": py('s.Divisor(s.read("thin.txt"), {"1": 3, "2": 3}).rank()', dgon(100)),
    "solve_many()": py('len([*s.solve_many(open("many.g6"), invariant=I)])', MANY),
    "decide_many()": py('sum(s.decide_many(open("many.g6"), min=6, invariant=I))', MANY),
    "solve_batch()": py('s.solve_batch("many.g6", "out/r.jsonl", invariant=I)', MANY),
    "read_results()": py('len(s.read_results("many.jsonl"))', MANY),
    "report()": py('s.report("many.jsonl")', MANY),
    "check_results()": py('s.check_results("many.jsonl", expected="many.tsv")', sgon(1000)),
    "compare()": py('len(s.compare("many.g6", invariant=I))', FEW),
    "compare(encodings)": py('len(s.compare("many.g6", ["centroid", "bond"]))', sgon(1)),
    "export()": py('s.export(s.read("thin.txt"), 4, "out/f.cnf")', sgon(6)),
    "export_set()": py('s.export_set("many.g6", "out/set")', sgon(10)),
    "decode()": py('s.decode(s.read("thin.txt"), 4, "answer.txt")["answer"]', sgon(6), "yes"),
    "best_indices()": py(
        's.best_indices(s.read("thin.txt"), [(0, 1)], {str(v + 1): v % 2 for v in range(N)})["degree"]',
        sgon(20),
    ),
    "solve_matching()": py('s.solve_matching(open("triples.txt").read().split())["degree"]', sgon(3)),
    "read(), to_networkx()": py('s.to_networkx(s.read("thin.txt"))', sgon(6000)),
    "generate()": py('s.generate("random-regular", 3, N, seed=SEED).m', sgon(6000)),
    "stable_graphs()": py("len([*s.stable_graphs(4 if N < 1000 else 5)])", sgon(111)),
}

NO_OTHERS = "spectrum,eggs,windows,stars"
ANSWER = "^(yes|no)"
CENTRE = "sgon-sat decide quartic.gr $((N / 4 + 2)) --no-bounds --without stars"

ENGINES = {
    "search, cubic": Job("sgon-sat solve cubic.gr --invariant $I", {"sgon": 12, "dgon": 4}),
    "search, cubic, --prove": Job("sgon-sat solve cubic.gr --prove --certificate out/c.json", sgon(12)),
    "cores": Job("sgon-sat decide quartic.gr $((N * 3 / 10)) --no-bounds", sgon(7), ANSWER),
    "centre": Job(CENTRE, sgon(7), ANSWER),
    "centre, 2 jobs": Job(f"{CENTRE} --jobs 2", sgon(7), ANSWER),
    "centre, small k": Job("sgon-sat decide cubic.gr 16 --no-bounds", sgon(100), ANSWER),
    "stars, random": Job("sgon-sat decide dense.gr $((N * 8 / 9)) --no-bounds", sgon(18), ANSWER),
    "stars, Paley": Job("sgon-sat decide paley.gr $((N - 9)) --no-bounds", sgon(40), ANSWER),
    "sweeps": Job(
        f"sgon-sat decide cubic.gr $((N / 8 + 6)) --without routing,{NO_OTHERS}", sgon(100), "^yes"
    ),
    "routing": Job(f"sgon-sat decide cubic.gr $((N / 14)) --without sweep,{NO_OTHERS}", sgon(100), "^no"),
    "windows": Job("sgon-sat solve ring.txt", sgon(1000), "sgon = "),
    "first bounds": Job("sgon-sat decide cubic.gr $((N / 3))", sgon(6666), "^yes"),
    "trace checking": Job("sgon-sat verify trace.json", sgon(12), "^accepted"),
}

JOBS = COMMANDS | FUNCTIONS | ENGINES
