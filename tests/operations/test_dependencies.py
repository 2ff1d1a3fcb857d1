"""`make test-lowest` tries the bounds themselves."""

import re
import sys
import tomllib

from tests.servers import ROOT

USED_THROUGH_OTHERS = {"python_multipart"}  # by Starlette


def test_the_dependencies_are_what_the_source_imports_and_each_has_a_lower_bound():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needs = [*project["dependencies"], *project["optional-dependencies"]["postgres"]]
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "app").rglob("*.py"))
    found = re.findall(
        r"^ *(?:from (\w+)[\w.]* import |import (\w+)[\w.]*(?: as \w+)?(?:  #.*)?$)", source, re.MULTILINE
    )
    imported = {"".join(names) for names in found} - sys.stdlib_module_names - {"app", "drive_configurator"}
    assert {re.match(r"[\w-]+", need)[0].replace("-", "_") for need in needs} == imported | USED_THROUGH_OTHERS
    assert all(">=" in need for need in needs)
