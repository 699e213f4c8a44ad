def test_each_kind_of_fault_is_found(tab, tmp_path):
    page = tmp_path / "faulty.html"
    page.write_text("""<!doctype html>
        <p style="width: 900px">wide</p>
        <div class="box" style="overflow: auto; width: 20px">unbreakable</div>
        <svg width="90" height="90"><text x="70" y="20">beyond</text>
          <text x="5" y="50">over</text><text x="9" y="53">under</text>
          <text x="5" y="80" font-size="4">tiny</text></svg>
        <img src="absent.png"><script>console.log("hello"); broken()</script>""")
    tab.open(page)
    faults = "\n".join(tab.faults(".graph"))
    for fault in (
        *("phone: the page scrolls sideways", "cut off: box", "cut off: beyond", "too small: tiny"),
        *("overlap: over and under", "absent.png", "console: hello", "error: broken"),
    ):
        assert fault in faults
