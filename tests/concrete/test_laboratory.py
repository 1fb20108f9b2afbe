from benchmarks import laboratory_shear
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


def test_made_up_beams_in_shear_give_known_statistics(tmp_path, capsys):
    """Full wraps carry Vf = 2 · 0.1 · 200,000 · 0.004 · 400 = 64 kN; ACI's Vc is 68 kN, and φVn is 96.6 kN."""
    lines = ["fc,bw,h,d,shear_span,frp_top_depth,Ef,tf,ffu,wf,sf,fibre_angle,V_test,Vf_test,scheme,fibre,stirrup_type"]
    lines[0] += ",stirrup_diameter,stirrup_spacing,stirrup_fy"
    lines += [
        f"25,200,450,400,1200,0,200000,0.1,3000,100,100,90,{force},70,W,CFRP,NA,,," for force in (48.3, 241.5, "")
    ]
    (tmp_path / "tests.csv").write_text("\n".join(lines))
    laboratory_shear.report(tmp_path / "tests.csv")
    printed = capsys.readouterr().out
    assert "2 beams; 1 left out" in printed and "above the measured gain in 0 of 2" in printed
    assert (
        "318-14, all: 1 of 2 (50.0%) failed below the design value; measured over design: mean 1.50, least 0.50"
        in printed
    )
