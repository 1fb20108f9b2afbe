from benchmarks.laboratory import report


def test_made_up_beams_give_known_statistics(tmp_path, capsys):
    """Both codes predict close to As fy z + Af ff z = 110.7 kN·m here, with ff = 0.9 ffu and z = 0.97 of the depth."""
    lines = ["b,h,d,fc,Es_GPa,fy,As,frp_type,Ef_GPa,ffu,tf,bf,Mu_kNm"]
    lines += [
        f"500,500,450,50,200,400,500,C-W,200,{ffu},0.2,300,{moment}" for ffu, moment in ((900, 55), (900, 165), ("", 1))
    ]
    (tmp_path / "tests.csv").write_text("\n".join(lines))
    report(tmp_path / "tests.csv")
    printed = capsys.readouterr().out
    assert "2 beams. Left out, row 4: no ffu." in printed
    assert printed.count("coefficient of variation 0.707") == printed.count("1 of 2 (50.0%) failed") == 2
    assert printed.count("beams: mean 1.0") + printed.count("beams: mean 0.99") == 2
