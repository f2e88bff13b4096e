"""What reports say, in each language."""

from typing import Literal, TypeAlias

Language: TypeAlias = Literal["en", "pt-BR"]

_WORDS = {
    "title": ("Traffic report", "Relatório de tráfego"),
    "period": ("{first} to {last}", "{first} a {last}"),
    "timezone": ("Times in {zone}", "Horários em {zone}"),
    "empty": ("Nothing was seen in this period.", "Nada foi visto neste período."),
    "no_matches": ("No matches in this period.", "Nenhuma correspondência neste período."),
    "note": (
        "Only accepted and confirmed matches count. Parked vehicles are left out.",
        "Só contam as correspondências aceitas e confirmadas. Veículos estacionados ficam de fora.",
    ),
    "first_rows": (
        "Only the first {count} rows are shown. CSV and xlsx hold them all.",
        "Só as primeiras {count} linhas são exibidas. O CSV e o xlsx trazem todas.",
    ),
    "cameras": ("Cameras", "Câmeras"),
    "camera": ("Camera", "Câmera"),
    "per_hour": ("{camera}: passages per hour", "{camera}: passagens por hora"),
    "per_day": ("{camera}: passages per day", "{camera}: passagens por dia"),
    "with_plate": ("With a plate", "Com placa"),
    "read_rate": ("Read rate", "Taxa de leitura"),
    "link": ("Link: {name}", "Trecho: {name}"),
    "shares": ("Passages at {camera}", "Passagens em {camera}"),
    "by_plate": ("Matched by plate", "Associadas por placa"),
    "by_appearance": ("By appearance", "Por aparência"),
    "by_hand": ("By hand", "Manualmente"),
    "to_review": ("To review", "A revisar"),
    "unmatched": ("Unmatched", "Sem correspondência"),
    "seconds": ("Travel time (s)", "Tempo de percurso (s)"),
    "speed_kmh": ("Speed (km/h)", "Velocidade (km/h)"),
    "by_hour": ("{measure}, by hour of day", "{measure}, por hora do dia"),
    "median": ("Median", "Mediana"),
    "p85": ("85th percentile", "Percentil 85"),
    "p95": ("95th percentile", "Percentil 95"),
    "person": ("Person", "Pessoa"),
    "bicycle": ("Bicycle", "Bicicleta"),
    "car": ("Car", "Carro"),
    "motorcycle": ("Motorcycle", "Moto"),
    "bus": ("Bus", "Ônibus"),
    "truck": ("Truck", "Caminhão"),
    "unknown": ("Unknown", "Desconhecido"),
    "passages": ("Passages", "Passagens"),
    "matches": ("Matches", "Correspondências"),
    "journeys": ("Journeys", "Viagens"),
    "hourly_counts": ("Hourly counts", "Contagens por hora"),
    "travel_times": ("Travel times", "Tempos de percurso"),
    "origin_destination": ("Origin and destination", "Origem e destino"),
    "read_rates": ("Plate read rates", "Taxas de leitura de placas"),
    "query": ("Query", "Consulta"),
}
_SWAPPED_SEPARATORS = str.maketrans(",.", ".,")


class Words:
    """Calling it gives a phrase; a report's name gives its title."""

    def __init__(self, language: Language = "en") -> None:
        self.language = language
        self._portuguese = language == "pt-BR"
        self.date_format = "%d/%m/%Y" if self._portuguese else "%Y-%m-%d"
        self.day_format = "%d/%m" if self._portuguese else "%m-%d"

    def __call__(self, key: str, **values: object) -> str:
        return _WORDS[key][self._portuguese].format(**values)

    def number(self, value: float | None, form: str = ",.0f") -> str:
        text = "-" if value is None else format(value, form)
        return text.translate(_SWAPPED_SEPARATORS) if self._portuguese else text
