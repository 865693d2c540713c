//! Which centres can follow each other on a blown-up toric variety.

use alg_var::{BlowupError, Centre, ToricBlowup};
use exact::Control;
use toric_var::ToricVariety;

/// Affine space of dimension four, blown up along the plane z = w = 0 and then along a surface.
fn after_a_plane(surface: &str) -> Result<ToricBlowup, BlowupError> {
    let names: Vec<String> = "xyzw".chars().map(String::from).collect();
    let centre =
        |text: &str| Centre::Ideal(text.split(',').map(|t| polyring::parse(t, &names).unwrap()).collect());
    let space = ToricBlowup::new(ToricVariety::affine_space(names.clone()))?;
    ["z, w", surface]
        .into_iter()
        .try_fold(space, |x, text| x.blow_up(String::new(), &centre(text), &Control::new()))
}

/// The strict transform is the surface blown up in its intersection with the plane. For (x, y²) that has a node.
#[test]
fn every_component_of_an_intersection_must_be_smooth() {
    for smooth in ["z - x, w - y", "z - x(x-1), w - y(x-1)"] {
        assert!(after_a_plane(smooth).is_ok(), "{smooth}");
    }
    for singular in ["z - x, w - y^2", "z - x(x-1), w - y^2(x-1)"] {
        assert!(after_a_plane(singular).unwrap_err().to_string().contains("may be singular"), "{singular}");
    }
}
