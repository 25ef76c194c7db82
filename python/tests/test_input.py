import astropy.units as u
import numpy as np
import pytest

import striations

SLICE = {"kind": "slice", "shape": [4, 4], "spacing": 50}


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda c: striations.compute(c, "l2"), 'no product "l2"'),
        (lambda c: striations.compute({**c, "sead": 1}), "sead.*seed"),
        (lambda c: striations.compute({**c, "products": {}}), "no products"),
        (lambda c: striations.compute({**c, "products": {"a": SLICE, "b": SLICE}}), "Name one of them: a, b"),
        (lambda c: striations.compute(c, {**SLICE, "spacing": np.nan}), "product.spacing.*NaN"),
        (lambda c: striations.compute(c, {**SLICE, "shape": {4}}), "product.shape: a set"),
        (lambda c: striations.compute(c, {**SLICE, "shape": [2**16, 2**16]}), "too many.*striations run"),
        (lambda c: striations.compute(c, seed=-1), "^seed"),
        (lambda c: striations.compute(c, seed=2**64), "^seed"),
        (lambda c: striations.compute(c, threads=0), "^threads"),
        (lambda c: striations.compute(c, overrides={"structure.levels": "many"}), "override structure.levels"),
        (lambda c: striations.compute([c]), "path or a dict"),
        (lambda c: striations.compute("missing.yaml"), "missing.yaml"),
        (lambda c: striations.compute("a\0b"), "a.*b"),
        (lambda c: striations.open("missing.h5"), "missing.h5"),
        (lambda c: striations.open(__file__ + "/below.h5"), "below.h5"),
        (lambda c: striations.open(__file__), "not an HDF5 file"),
        (lambda c: striations.density_at(c, np.zeros((3, 5))), r"shape \(3, 5\)"),
        (lambda c: striations.density_at(c, [[0, 0, 1]] * u.km), "bare numbers"),
        (lambda c: striations.density_at(c, [[0, 0, 0]], time=[1, 2]), "2 times for 1 point"),
        (lambda c: striations.density_at(c, [[0, 0, 0]], frame="polar"), "not a choice"),
    ],
)
def test_bad_input_is_a_value_error_and_the_engine_lives_on(small, call, message):
    striations.compute(small)
    engine = striations._engine._engine
    with pytest.raises(ValueError, match=message) as caught:
        call(small)
    assert caught.type is striations.InputError
    assert striations._engine._engine is engine and engine.is_alive()


def test_an_error_in_a_file_names_its_line(tmp_path):
    (tmp_path / "bad.yaml").write_text("structure:\n  spectrum: { kind: ckl, CkL: 1e33, p: 3 }\nseed: soon\n")
    with pytest.raises(ValueError, match=r"bad\.yaml\D+3\b"):
        striations.compute(tmp_path / "bad.yaml")


def test_a_warning_points_at_the_callers_line(small):
    with pytest.warns(striations.StriationsWarning, match="layer.height: 350 m") as caught:
        striations.compute({**small, "layer": {"height": 350, "thickness": 100}})
    assert caught[0].filename == __file__
