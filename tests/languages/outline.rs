use crate::outline_example::{functions::outline, grammar::Lua};

const MODULE: &str = "local M = {}
function M.a:b(x, --[[ why ]] ...)
  local function inner() end
  return function() end
end
M.c = function(y, z)
  return { d = function() end }
end
";

fn listed(text: &str) -> (String, usize) {
    let tree = Lua::chunk().tree(text);
    (outline(tree.root(), text), tree.errors().len())
}

#[test]
fn named_functions_are_listed_by_their_nesting() {
    let wanted = "    2  M.a:b(x, ...)\n    3    inner()\n    6  M.c(y, z)\n    7    d()\n";
    assert_eq!(listed(MODULE), (wanted.to_owned(), 0));
}

#[test]
fn a_broken_file_has_the_same_outline() {
    for (right, wrong) in
        [("y, z", "y z"), ("inner() end", "inner( end"), ("end\nM.c", "\nM.c"), ("= {}", "= $ {}")]
    {
        assert_eq!(listed(&MODULE.replace(right, wrong)), (listed(MODULE).0, 1), "{wrong}");
    }
}
