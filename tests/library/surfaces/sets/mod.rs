//! Sets and arrangements of surfaces.

mod properties;

use zeroset::Control;

const FREE: &Control = &Control::new();
