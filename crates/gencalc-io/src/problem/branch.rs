//! One of several places over a point of a curve.

use gencalc::{Base, Support};
use polyring::Reader;

use super::ground;
use crate::document::Field;
use crate::error::Error;
use crate::warning::Warnings;

/// `{ point = [0, 0], zero_of = "y/x - 1" }`, where the point may be `"Inf"`; `None` for anything else.
pub(super) fn read(field: Field<'_>, base: &Base, warnings: &Warnings) -> Result<Option<Support>, Error> {
    let Some((table, function)) = field.table().ok().and_then(|table| Some((table, table.get("zero_of")?)))
    else {
        return Ok(None);
    };
    if !matches!(base, Base::Curve { .. }) {
        return Err(function.error("`zero_of` chooses a place on a base with type = \"curve\""));
    }
    let point = table.allow(&["point", "zero_of"])?.require("point")?;
    let point = if point.is_list() {
        Some(ground::point(point, warnings)?)
    } else if point.text()? == "Inf" {
        None
    } else {
        return Err(point.error("a point is a list of coordinates, or \"Inf\""));
    };
    let (top, bottom) = function.expression(base.variables(), Reader::fraction)?;
    Ok(Some(Support::branch(point, top, bottom)))
}
