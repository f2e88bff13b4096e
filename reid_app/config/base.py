"""What every section of the site file shares."""

from pathlib import Path
from typing import Annotated, TypeAlias

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, ValidationInfo

Point: TypeAlias = tuple[float, float]


class Section(BaseModel):
    """Frozen, with unknown keys refused. Each field is described by its docstring."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def beside_site_file(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder", Path.cwd())
    # A site file written on Windows may be run anywhere.
    return folder / Path(str(path).replace("\\", "/")).expanduser()


def _lower_case(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


SitePath = Annotated[Path, AfterValidator(beside_site_file)]
AnyCase = BeforeValidator(_lower_case)
