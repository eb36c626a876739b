"""The command line's own words, in Korean."""

import errno
import re

import pytest
import typer
from typer.testing import CliRunner

import fleetram
from fleetram.cli import app, main, usage
from fleetram_pipeline.messages.display import cells
from fleetram_pipeline.messages.languages import Voice
from tests.harness import cli


@pytest.fixture
def in_korean(monkeypatch):
    monkeypatch.setenv("FLEETRAM_LANG", "ko")
    monkeypatch.setattr(usage, "t", Voice("ko"))

    def command(*arguments):
        result = CliRunner().invoke(app, [str(argument) for argument in arguments])
        return result.exit_code, result.output

    return command


@pytest.mark.parametrize(
    ("call", "told"),
    [
        ("run", "'INBOX' 인수를 지정하십시오."),
        ("rnu", "'rnu' 명령은 없습니다. 혹시 'run'입니까?"),
        ("zzz", "'zzz' 명령은 없습니다."),
        ("--zzz", "--zzz 옵션은 없습니다."),
        ("run x --form 3", "--form 옵션은 없습니다. 비슷한 옵션: --from"),
        ("run x y", "인수가 너무 많습니다: y."),
        ("run x --from", "'--from' 옵션에는 값이 필요합니다."),
        ("run x --direct=1", "'--direct' 옵션에는 값을 붙이지 않습니다."),
        ("run x --from 3", "'--from' 값이 잘못되었습니다: '3'. 날짜는 2011-03-05와 같이 쓰십시오."),
        ("run x --lang fr", "'--lang' 값이 잘못되었습니다: 'fr'. 다음 중에서 고르십시오: 'en', 'ko'."),
        ("demo --scale 0", "'--scale' 값이 잘못되었습니다: 1 이상이어야 합니다."),
        ("demo --scale x", "'--scale' 값이 잘못되었습니다: 정수를 쓰십시오."),
        ("redundancy --mtbf x", "'--mtbf' 값이 잘못되었습니다: 숫자를 쓰십시오."),
        ("spares draft x", "'--class' 옵션을 지정하십시오."),
    ],
)
def test_a_wrong_call_is_explained_in_korean_with_status_2(in_korean, call, told):
    status, output = in_korean(*call.split())
    assert (status, f"오류: {told}" in output) == (2, True), output
    assert not re.search("Usage|Error|Try", output)


def test_an_error_with_no_translation_is_shown_in_english(in_korean, monkeypatch):
    monkeypatch.setattr(usage, "_ERRORS", {})
    assert "오류: Missing argument 'INBOX'." in in_korean("run")[1]


def test_help_is_korean_keeps_every_flag_and_fits_the_terminal():
    done = cli("run", "--help", env={"FLEETRAM_LANG": "ko", "COLUMNS": "70"})
    assert done.stdout.startswith("사용법: ")
    assert "[기본값: fleet.duckdb]" in " ".join(done.stdout.split())
    assert not re.search("Options|Arguments|required|default|Show this", done.stdout)
    assert max(map(cells, done.stdout.splitlines())) <= 70
    flags = {flag for option in typer.main.get_command(app).commands["run"].params for flag in option.opts}
    assert {flag for flag in flags if flag.startswith("--")} <= set(done.stdout.split())


def test_with_no_arguments_the_commands_are_listed(in_korean):
    status, output = in_korean()
    assert (status, "명령:" in output, "자동 완성" in output, "오류" in output) == (2, True, True, False)


def test_a_refusal_of_the_system_is_told_in_korean(in_korean, monkeypatch, capsys):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device", "x.csv")

    monkeypatch.setattr("fleetram.cli.app", full)
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    with pytest.raises(SystemExit, match="1"):
        main()
    assert "x.csv 경로를 사용할 수 없습니다(디스크 공간 부족)" in capsys.readouterr().err


def test_check_names_tables_and_columns_in_korean(in_korean, fleet):
    fleet.write_file("함정.csv", "함명,class,취역일,비고\n가람함,호위함,2020-01-01,\n나래함,,2020-01-01,")
    fleet.write_file("보고.hwp", b"x")
    output = " ".join(in_korean("check", fleet.inbox)[1].split())
    for told in (
        "함정(ships) 테이블, 인코딩 utf-8, 머리글 1행",
        "함형(ship_class) 'class' 열(동의어)",
        "읽지 않는 열: 비고",
        "읽은 행 2, 저장 1, 거부 1",
        "거부 1건(함형 열)",
        "3행: 빈칸",
        "보고.hwp: ",
    ):
        assert told in output


def test_a_korean_inbox_explains_its_settings_in_korean(tmp_path):
    fleetram.init(tmp_path, lang="ko")
    lines = (tmp_path / "fleetram.toml").read_text(encoding="utf-8").splitlines()
    prose = [line for line in lines if line and not re.fullmatch(r"# (\w+ = [^#]*|\[\[files\]\])", line)]
    assert len(prose) > 30
    assert [line for line in prose if not re.search("[가-힣]", line)] == []
