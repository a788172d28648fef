"""axe-core finds nothing serious on any page. It comes from its makers' npm package."""

import base64
import hashlib
import shutil
import subprocess
import tarfile

import pytest
from playwright.sync_api import expect

from asrs_repro.publish.numbering import page_order

pytestmark = pytest.mark.site

PACKAGE = "axe-core@4.14.1"
SHA512 = "FHfa+lmNjQZfJz1q8wKqIDwC6DExcHt/pkjNQb09a3NPjCKg2rhu5qb2S4r76ASyFNNtuFooJpZe37OgudVGtQ=="
SERIOUS = """async (runOnly) => {
  await Promise.allSettled(document.getAnimations().map((each) => each.finished));
  const options = { resultTypes: ["violations"], preload: false, runOnly: runOnly ?? undefined };
  const { violations } = await axe.run({ exclude: "mjx-container" }, options);
  return violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(
    ({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].html} ${nodes[0].failureSummary}`);
}"""


@pytest.fixture(scope="session")
def axe(tmp_path_factory):
    npm, folder = shutil.which("npm"), tmp_path_factory.mktemp("axe")
    assert npm, "this check needs npm on the PATH"
    subprocess.run([npm, "pack", "--silent", PACKAGE], cwd=folder, check=True, timeout=600)
    (archive,) = folder.glob("*.tgz")
    assert base64.b64encode(hashlib.sha512(archive.read_bytes()).digest()).decode() == SHA512
    with tarfile.open(archive) as package:
        return package.extractfile("package/axe.min.js").read().decode()


def serious(page, axe):
    """On a light desk and on a dark phone, with every fold open. Formulas are MathJax's markup."""
    page.add_script_tag(content=axe)
    page.evaluate("document.querySelectorAll('article details').forEach((d) => { d.open = true; })")
    found = page.evaluate(SERIOUS)
    page.set_viewport_size({"width": 390, "height": 900})
    page.evaluate("document.documentElement.dataset.theme = 'dark'; asrsFitToWidth()")
    return found + page.evaluate(SERIOUS, ["color-contrast", "scrollable-region-focusable"])


@pytest.mark.parametrize("name", page_order())
def test_a_page(visit, axe, name):
    assert serious(visit(f"{name}.html"), axe) == []


@pytest.mark.parametrize(
    ("address", "awaited"),
    [
        ("genindex.html", "h1"),
        ("search.html?q=swarm", "#search-results mark"),
        ("claims.html#lerher/eq15", "#claim-card mjx-container"),
        ("claims.html#lerher/conclusion/accuracy", "#claim-card li"),
    ],
)
def test_the_index_the_search_and_an_open_card(visit, axe, address, awaited):
    page = visit(address)
    expect(page.locator(awaited).last).to_be_visible()
    assert serious(page, axe) == []


def test_the_check_notices_a_fault(visit, axe):
    page = visit("benchmarks.html")
    page.evaluate("document.querySelector('article').append(document.createElement('button'))")
    assert serious(page, axe)[0].startswith("button-name")
