"""What the demo fleet's equipment and parts are called, in English and Korean."""

from typing import NamedTuple


class Machine(NamedTuple):
    """A kind of equipment. Only a vital one can stop the ship."""

    name: str
    name_ko: str
    electrical: bool = False
    vital: bool = False
    units: tuple[int, int, int] = (1, 1, 1)  # installed, running, required
    share: float = 0.0  # percent of its class's failures; zero for an ordinary small one


_MAJOR = [
    Machine("Diesel generator", "발전기", vital=True, units=(4, 2, 2), share=12.5),
    Machine("Main diesel engine", "주추진 디젤기관", vital=True, units=(2, 2, 1), share=7.5),
    Machine("Reverse osmosis plant", "역삼투 조수기", units=(2, 1, 1), share=5.4),
    Machine("High-pressure air compressor", "고압 공기압축기", vital=True, units=(2, 1, 1), share=5.0),
    Machine("Sewage treatment plant", "오수처리장치", units=(2, 2, 1), share=4.2),
    Machine("Combat system console", "전투체계 콘솔", True, True, (6, 6, 4), 4.2),
    Machine("Auxiliary boiler", "보조보일러", units=(2, 1, 1), share=4.0),
    Machine("Fire pump", "소화펌프", vital=True, units=(4, 2, 2), share=2.4),
    Machine("Medium-pressure air compressor", "중압 공기압축기", units=(2, 1, 1), share=2.4),
    Machine("Reduction gear", "감속기어", vital=True, units=(2, 2, 2), share=1.7),
    Machine("Air conditioning plant", "냉난방장치", units=(3, 2, 2), share=1.6),
    Machine("Gas turbine", "가스터빈", vital=True, units=(2, 1, 1), share=1.5),
    Machine("Steering gear", "조타기", vital=True, units=(2, 1, 1), share=1.1),
    Machine("Controllable-pitch propeller", "가변피치 프로펠러", vital=True, units=(2, 2, 1), share=1.0),
    Machine("Main gun", "주포", vital=True, share=1.0),
    Machine("Close-in weapon system", "근접방어무기체계", True, True, share=0.9),
    Machine("Main switchboard", "주배전반", True, True, (2, 2, 1), 0.8),
    Machine("Propulsion control system", "추진제어장치", True, True, share=0.8),
    Machine("Fuel oil purifier", "연료유 청정기", units=(2, 1, 1), share=0.8),
    Machine("Lube oil purifier", "윤활유 청정기", units=(2, 1, 1), share=0.7),
    Machine("Refrigeration plant", "냉동기", units=(2, 1, 1), share=0.7),
    Machine("Fin stabiliser", "함안정기", units=(2, 2, 1), share=0.6),
    Machine("Gyrocompass", "자이로 나침의", True, True, (2, 2, 1), 0.5),
    Machine("Shaft bearing", "중간축 베어링", vital=True, units=(4, 4, 4), share=0.4),
    Machine("Stern tube seal", "선미관 밀봉장치", vital=True, units=(2, 2, 2), share=0.4),
    Machine("Oily water separator", "유수분리기"),
    Machine("Frequency converter", "주파수 변환기", True, True, (2, 1, 1)),
    Machine("Degaussing system", "소자장비", True),
    Machine("Cathodic protection unit", "음극방식장치", True),
    Machine("Echo sounder", "음향측심기", True),
    Machine("Speed log", "선속계", True),
    Machine("Anemometer", "풍향풍속계", True, units=(2, 2, 1)),
    Machine("Public address system", "함내 방송장치", True),
    Machine("Telephone exchange", "자동전화 교환기", True),
    Machine("Battery charger", "축전지 충전기", True, units=(2, 1, 1)),
    Machine("Searchlight", "탐조등", True, units=(2, 2, 1)),
    Machine("Waste incinerator", "소각기"),
    Machine("Galley oven", "조리용 오븐", True, units=(2, 2, 1)),
    Machine("Washing machine", "세탁기", units=(3, 3, 1)),
    Machine("Breathing air compressor", "호흡용 공기압축기"),
]

_FLUIDS = """Fuel oil=연료유; Lube oil=윤활유; Seawater=해수; Fresh water=청수; Chilled water=냉수; Hot water=온수;
    Bilge=빌지; Ballast=평형수; Aviation fuel=항공유; Hydraulic oil=유압유; Grey water=생활하수;
    Jacket water=재킷 냉각수"""
_PIPEWORK = """transfer pump=이송펌프; service pump=공급펌프; booster pump=승압펌프; duplex strainer=복식 여과기;
    control valve=제어밸브; flow meter=유량계; pressure regulator=압력조절기"""
_SPACES = """Forward engine room=전부 기관실; Aft engine room=후부 기관실; Auxiliary room=보기실; Bridge=함교;
    Operations room=전투정보실; Radio room=통신실; Galley=조리실; Hangar=격납고; Magazine=탄약고; Mess deck=식당;
    Sick bay=의무실; Steering flat=타기실"""
_VENTILATION = "supply fan=급기 송풍기; exhaust fan=배기 송풍기; fan coil unit=팬코일 유닛"
_WIRING = "fire detector panel=화재탐지반; distribution board=분전반; lighting transformer=조명 변압기"
_SENSORS = """Air search radar=대공 레이더; Surface search radar=대함 레이더; Navigation radar=항해 레이더;
    Fire control radar=사격통제 레이더; Hull sonar=선체고정 소나; Towed sonar=예인 소나; Radar warner=전자전 지원장비;
    Jammer=전자 방해장비; Optical tracker=광학 추적기; Infrared scanner=적외선 탐지기; IFF=피아식별기;
    HF radio=HF 통신기; UHF radio=UHF 통신기; Satellite terminal=위성 단말기; Data link=데이터링크;
    Air navigation beacon=전술항법장비"""
_CABINETS = "display=전시기; power supply=전원공급기; signal processor=신호처리기; interface unit=연동장치"
_DECK_GEAR = """Anchor windlass=양묘기; Capstan=캡스턴; Boat davit=단정 대빗; Stores crane=보급 크레인;
    Ammunition hoist=탄약 승강기; Hangar door=격납고 문; Helicopter winch=헬기 이송 윈치; Torpedo tube=어뢰 발사관;
    Decoy launcher=기만기 발사대; Accommodation ladder=현측 사다리"""
_DRIVES = "hydraulic unit=유압장치; drive motor=구동 전동기; gearbox=기어박스; brake=제동장치"

# By (electrical, tier): tier 0 is replaced as routine, 1 fails its equipment, 2 can stop the ship.
_PARTS = {
    (False, 0): """Filter element=필터 엘리먼트; V-belt=V벨트; Zinc anode=아연 양극; Gasket set=개스킷 세트;
        Gland packing=글랜드 패킹; Flexible hose=플렉시블 호스; Strainer basket=여과망""",
    (False, 1): """Ball bearing=볼 베어링; Mechanical seal=메커니컬 실; Solenoid valve=솔레노이드 밸브;
        Pressure switch=압력 스위치; Relief valve=안전밸브; Check valve=체크밸브; Coupling=커플링; Bushing=부싱;
        Temperature sensor=온도 감지기; Valve spring=밸브 스프링; Wear ring=마모 링; Pressure gauge=압력계""",
    (False, 2): """Drive shaft=구동축; Thrust bearing=추력 베어링; Oil pump=오일 펌프; Oil cooler=오일 냉각기;
        Actuator=작동기; Control valve block=제어밸브 블록; Drive gear=구동 기어; Speed controller=속도 제어기""",
    (True, 0): """Air filter=공기 필터; Backup battery=예비 전지; Indicator lamp=표시등; Desiccant pack=건조제;
        Carbon brush=카본 브러시""",
    (True, 1): """Relay=계전기; Cooling fan=냉각 팬; Capacitor=축전기; Cable assembly=케이블 조립체;
        Circuit breaker=차단기; Selector switch=선택 스위치; Interface card=연동 카드; Contactor=접촉기""",
    (True, 2): """Processor card=처리기 카드; Power module=전원 모듈; Amplifier module=증폭기 모듈;
        Servo drive=서보 구동기; Memory card=기억장치 카드; Converter module=변환기 모듈""",
}
_CONSUMABLES = """Wiping rag=걸레; Machine screw=나사; Hex nut=육각 너트; Flat washer=평와셔; Cable tie=케이블 타이;
    Insulating tape=절연 테이프; Grease=그리스; Sandpaper=사포; Sealant=밀봉제; Welding rod=용접봉;
    Cotter pin=분할 핀; Cleaning solvent=세척제; Primer paint=방청 도료; Oiled paper=기름종이"""


def _pairs(text: str) -> list[tuple[str, str]]:
    return [(name, name_ko) for name, _, name_ko in (item.strip().partition("=") for item in text.split(";"))]


def _family(owners: str, pieces: str, electrical: bool = False, vital: bool = False, units: int = 1) -> list[Machine]:
    return [
        Machine(f"{owner} {piece}", f"{owner_ko} {piece_ko}", electrical, vital, (units, 1, 1))
        for owner, owner_ko in _pairs(owners)
        for piece, piece_ko in _pairs(pieces)
    ]


MACHINES = (
    *_MAJOR,
    *_family(_FLUIDS, _PIPEWORK, units=2),
    *_family(_SPACES, _VENTILATION),
    *_family(_SPACES, _WIRING, electrical=True),
    *_family(_SENSORS, _CABINETS, electrical=True, vital=True),
    *_family(_DECK_GEAR, _DRIVES),
)
SUBSYSTEMS = {"fluids": _pairs(_FLUIDS), "sensors": _pairs(_SENSORS), "deck gear": _pairs(_DECK_GEAR)}
"""What the machines of a family belong to. Each machine's name starts with that of its own."""
PART_NOUNS = {group: _pairs(text) for group, text in _PARTS.items()}
CONSUMABLE_NOUNS = _pairs(_CONSUMABLES)
