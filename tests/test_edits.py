"""A reader edits the model on a page. The tables follow, and the page says what does not."""

import re
from functools import cache

import nbformat
import pytest
from bs4 import BeautifulSoup

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.exhibits import files, numbers
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook, run_notebooks
from asrs_repro.publish.standalone import standalone_html

pytestmark = pytest.mark.edits
BEHIND = "This did not follow your edit of the model."
HARDER_BRAKING = "braking = a\n", "braking = 2 * a\n"
# The notebook, the text to replace and its replacement, and exhibits that must move.
EDITS = {
    "bozer_white-slip": ("bozer_white", "(S - t) ** 2 / 2", "(S - t) ** 2 / 3", "tab-cycle_times"),
    "lerher-station": (
        "lerher",
        "trip = move(F_end, F_end, L, H,",
        "trip = move(F_end, F_end, L, H / 2,",
        "tab-table3 fig-deviations",
    ),
    "lerher-braking": ("lerher", *HARDER_BRAKING, "eq-short tab-table3 tab-percentages"),
    "lerher-slip": ("lerher", "W = (M - 1) * pitch", "W = M * pitch", "tab-table3"),
    "derivation-station": (
        "lerher_derivation",
        "time_of(d / S, H,",
        "time_of(d / S, H / 2,",
        "eq-own tab-worked_example",
    ),
    "derivation-braking": ("lerher_derivation", *HARDER_BRAKING, "eq-own tab-worked_example"),
    "multi_cycle-slip": ("multi_cycle", "th + tp / 3 +", "th + tp / 2 +", "tab-table4 fig-optima"),
    "multi_cycle-exercise": (
        "multi_cycle",
        "tp / 2 + th / 2 + from_end(tp,",
        "tp / 4 + th / 2 + from_end(tp / 2,",
        "tab-table1",
    ),
    "hamzaoui-aisle": (
        "hamzaoui",
        "4 * sum_of_trips(np.add.outer(i * th, k * tp)",
        "4 * sum_of_trips(np.add.outer(i * th, 2 * k * tp)",
        "tab-table2 tab-table5_times fig-designs",
    ),
    "hamzaoui-slip": (
        "hamzaoui",
        "np.maximum(tr, k * tp)",
        "np.minimum(tr, k * tp)",
        "tab-table3 tab-table6_times",
    ),
    "cunkas-inertia": ("cunkas", "v[i, j] = inertia *", "v[i, j] = 0.4 *", "tab-table2 tab-table3"),
    "cunkas-slip": (
        "cunkas",
        "np.mean((C - M) ** 2)",
        "np.sum((C - M) ** 2)",
        "tab-table2 tab-table3",
    ),
    "rajkovic-slip": ("rajkovic", "+ 3 * r\n", "+ 2 * r\n", "tab-table1"),
    "rajkovic-exercise": (
        "rajkovic",
        "s.machine_price * R + 40",
        "1.1 * s.machine_price * R + 40",
        "tab-table1 fig-table1",
    ),
}


def run_edited(name, old, new, folder, values=None):
    notebook = read_notebook(name)
    (cell,) = (c for c in notebook.cells if outputs.has_tag(c, "model") and old in c.source)
    cell.source = cell.source.replace(old, new)
    nbformat.write(notebook, folder / f"{name}.ipynb")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(resources, "NOTEBOOKS", folder)
        return run_notebooks([name], values)[name].notebook


@pytest.fixture(scope="module")
def edited(tmp_path_factory):
    return cache(lambda key: run_edited(*EDITS[key][:3], tmp_path_factory.mktemp("edit")))


def edit(key):
    """Tests of one edit share a worker, and so its run."""
    return pytest.param(key, marks=pytest.mark.xdist_group(key))


EACH_EDIT = [edit(key) for key in EDITS]


def exhibits(notebook):
    """The caption and the content of each exhibit, less those that a clock changes."""
    found, pictures = {}, {}
    for cell in notebook.cells:
        is_timed = outputs.has_tag(cell, "nbval-ignore-output") and "Place(" not in cell.source
        for out in [] if is_timed else cell.get("outputs", []):
            if "image/png" in out.get("data", {}):
                pictures[out.metadata.asrs_anchor] = out.data["image/png"]
            if anchor := (bundle := out.get("data", {}).get(files.MIME, {})).get("anchor"):
                content = bundle.get("rows") or bundle.get("latex") or pictures[anchor]
                found[anchor] = bundle["caption"], content
    return found


def words(notebook):
    """The report as a reader sees it."""
    page = BeautifulSoup(standalone_html("report", notebook), "html.parser")
    for script in page.select("script, style"):
        script.decompose()
    return " ".join(page.get_text(" ").split())


@pytest.mark.parametrize("key", EACH_EDIT)
def test_the_tables_move_and_the_others_say_that_they_do_not(key, edited):
    name, *_, must_move = EDITS[key]
    notebook = edited(key)
    before, after = exhibits(read_notebook(name)), exhibits(notebook)
    moved = {anchor for anchor in after if after[anchor][1] != before[anchor][1]}
    assert set(must_move.split()) <= moved
    listed = re.search(r"These did not follow your edit: (.*?)\.\s", words(notebook))[1].split(", ")
    labels = dict(numbers.shown(read_notebook(name).cells))
    behind = {anchor for anchor in after if labels[anchor].replace("\xa0", " ") in listed}
    assert behind & moved == set()
    judged = next(n for n, cell in enumerate(notebook.cells) if "= Chapter(" in cell.source)
    for anchor, _ in numbers.shown(notebook.cells[judged:]):
        assert anchor not in after or (BEHIND in after[anchor][0]) == (anchor in behind), anchor


@pytest.mark.parametrize("key", EACH_EDIT)
def test_no_verdict_of_the_books_is_left_standing(key, edited):
    notebook = edited(key)
    text = words(notebook)
    assert re.search(r"no longer the book's model\. The model .* by up to [\d.,]+ %", text)
    assert text.index("no longer the book's model") < text.index("Exercises")
    for books in ("Does it hold?", "Holds in part", "✓ Holds", "asrs-repro cite", "You can use:"):
        assert books not in text
    assert not any("asrs_report" in out.metadata for out in outputs.displayed(notebook))
    for caption, _ in exhibits(notebook).values():
        assert "proven" not in caption or BEHIND in caption


@pytest.mark.parametrize("key", [edit(k) for k in EDITS if "slip" in k and "cunkas" not in k])
def test_a_slip_turns_a_mark(key, edited):
    notebook, study = edited(key), EDITS[key][0]
    pages = "".join(out.data.get("text/html", "") for out in outputs.displayed(notebook))
    off = set(re.findall(r'asrs-mark off" data-claim="([^"]+)', pages))
    assert off & set(ar.claims(study).query("agreement in ('match', 'close')").id)
    assert int(re.search(r"(\d+) of the \d+ marks now differ", words(notebook))[1]) > 0


@pytest.mark.parametrize("key", [edit("derivation-station"), edit("derivation-braking")])
def test_the_offered_formula_is_the_edited_one(key, edited):
    # Braking twice as hard loses as much time as both ramps at 4/3 of the acceleration.
    rate = 4 / 3 if "braking" in key else 1
    crane = ar.Crane(ar.Drive(3, 0.5 * rate), ar.Drive(0.8, 0.8 * rate))
    station = (0, 20.054 / 2 * ("station" in key))
    exact = ar.cycle_times(ar.Rack(80.46, 20.054), crane, input_point=station, output_point=station)
    script = outputs.downloads("lerher_derivation", edited(key))["lerher_derivation-formula.py"]
    exec(script, offered := {})
    assert offered["cycle_times"]()["dual"] == pytest.approx(exact.dual, rel=1e-9)
    assert f"a dual cycle takes {exact.dual:.2f} s" in words(edited(key))


@pytest.mark.parametrize("key", [edit("multi_cycle-exercise")])
def test_a_station_in_the_middle_gives_what_the_exercise_says(key, edited):
    rows = exhibits(edited(key))["tab-table1"][1]
    eighth = next(n for n, row in enumerate(rows) if row[0] == "8")
    optimum = [cell for row in rows[eighth : eighth + 3] for cell in row if cell][-1]
    assert float(optimum) == pytest.approx(ar.optimal_shape(8).cycle_time / 2 ** (1 / 3), abs=1e-4)


def test_an_edit_meets_other_parameters_and_a_rack_too_low_for_top_speed(tmp_path):
    name, old, new, _ = EDITS["derivation-station"]
    notebook = run_edited(name, old, new, tmp_path, {"height": 1.2, "length": 5})
    crane, middle = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8)), (0, 0.6)
    exact = ar.cycle_times(ar.Rack(5, 1.2), crane, input_point=middle, output_point=middle)
    assert f"A dual cycle in one aisle takes {exact.dual:.2f} s" in words(notebook)


def test_a_model_that_cannot_be_judged_says_so_and_runs_on(tmp_path):
    notebook = run_edited("lerher", "return 2 * (ride + trip),", "return np.nan,", tmp_path)
    text = words(notebook)
    assert "gives no usable number" in text
    assert "The check against the paper failed" in text
    assert "tab-parameters" in exhibits(notebook)
