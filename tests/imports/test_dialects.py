import pytest

from app.imports.reader import AmbiguousError, read_grid, row_list

SETTINGS = "".join(f"Setting {number} = on, off; or auto\n" for number in range(450))


@pytest.mark.parametrize("preamble", ["", "Cam = pusher\nMaster: line, slow\n" * 9, SETTINGS], ids=len)
@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("sign", [":", " : ", " ", "   ", ";", "\t", "|"])
def test_the_rows_of_figures_settle_the_separator(preamble, mark, sign):
    rows = [(f"{step}{mark}5", f"-{step * 3}{mark}25") for step in range(8)]
    text = preamble + "START\n" + "".join(f"{sign.join(row)} # point\n" for row in rows) + "STOP\n"
    assert read_grid(text, comments=True).rows[-9:-1] == rows


@pytest.mark.parametrize(
    ("line", "row"),
    [
        ("10:00:0{},5", ("10:00:03", "5")),
        ("10:00:0{};2,5", ("10:00:03", "2,5")),
        ("2024-01-02 10:00:0{},5,7", ("2024-01-02 10:00:03", "5", "7")),
        ("10:00:0{} 2.5", ("10:00:03", "2.5")),
        ("x.on 1 x.pos +0.{}", ("x.on", "1", "x.pos", "+0.3")),
        ("t={} pos=2.5", ("t=3", "pos=2.5")),
        ("Acme,Motor 40 60 8{},5", ("Acme", "Motor 40 60 83", "5")),
        ("Acme,S-{},0:2 10:2 30:1", ("Acme", "S-3", "0:2 10:2 30:1")),
        ("Acme Drives   S {}   1,5   3 000", ("Acme Drives", "S 3", "1,5", "3 000")),
        ("0.{},   1.5,   2.5", ("0.3", "1.5", "2.5")),
    ],
)
def test_signs_inside_cells_are_no_separators(line, row):
    assert read_grid("\n".join(map(line.format, range(4)))).rows[-1] == row


def test_colons_may_separate_names_too():
    assert read_grid("Maker:Part:Mass [kg]\nAcme Drives:S 1:1,5\n").rows[1] == ("Acme Drives", "S 1", "1,5")


def test_one_column_with_decimal_commas_stays_one():
    assert read_grid("Position [mm]\n0\n0,25\n0,5\n1,25\n1,75\n").rows[-1] == ("1,75",)
    assert read_grid("Cam\n0,0\n90,25\n180,50\n270,75\n").rows[-1] == ("270", "75")


@pytest.mark.parametrize(
    ("encoding", "heading"),
    [
        ("big5", "時間 (s),位置 (mm)"),
        ("gbk", "时间 (s),位置 (mm)"),
        ("shift_jis", "時間 (s),速度 (rpm)"),
        ("euc_jp", "型式,定格トルク"),
        ("euc-kr", "시간 (s),위치 (mm)"),
        ("cp1251", "Время (с),Положение (мм)"),
        ("koi8-r", "Модель,Момент"),
        ("cp850", "Größe,Trägheit"),
        ("mac-roman", "Größe,Trägheit"),
    ],
)
def test_common_encodings_are_found_by_their_words_or_chosen_by_their_names(encoding, heading):
    data = f"{heading}\n0,1\n".encode(encoding)
    found, chosen = read_grid(data), read_grid(data, encoding=encoding.upper())
    assert found.rows[0] == chosen.rows[0] == tuple(heading.split(","))
    assert "not UTF-8" in found.notes[0]


def test_the_question_about_an_encoding_shows_each_reading():
    with pytest.raises(AmbiguousError) as asked:
        read_grid("Вал,Шкив\n1,2".encode("cp1251"))
    assert asked.value.options["cp1251"].endswith("Вал,Шкив") and "utf-8" not in asked.value.options


def test_rows_are_listed_in_runs():
    assert (row_list([4]), row_list([3, 6, 7, 8])) == ("row 4", "rows 3, 6 to 8")
    assert row_list(range(1, 50, 2)).endswith("37, 39 and 5 more")
