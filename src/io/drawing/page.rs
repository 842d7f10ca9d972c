//! What the outermost element says of the page.

use super::affine::{Affine, Checked, Place, quotient, whole};
use super::element::{Element, Size, positive};
use crate::number::Integer;

#[derive(Clone, Debug)]
pub(super) struct Page<I> {
    /// Two opposite corners of all that the page shows, in the drawing's coordinates.
    pub extent: Option<[Place<I>; 2]>,
    /// From those coordinates to pixels, if the page has a true size.
    pub to_pixels: Option<Affine<I>>,
}

/// How the content of the outermost element is put on its page.
pub(super) struct Layout<I> {
    /// From the coordinates of the content to those of the page, whose corner is their origin.
    pub fitting: Affine<I>,
    /// In the coordinates of the page.
    pub size: Size<I>,
    /// In the coordinates of the content.
    pub viewport: Size<I>,
    /// Whether the coordinates of the page are pixels.
    is_sized: bool,
}

impl<I: Integer> Layout<I> {
    pub fn of(root: &Element<'_, '_, I>) -> Checked<Self> {
        // A width of `100%` or `2em` is as good as none.
        let (mut size, view) = (root.size().unwrap_or([None, None]), root.view_box()?);
        let Some([corner, extent]) = view else {
            let is_sized = positive(size.clone()).is_some();
            return Ok(Self { fitting: Affine::identity(), viewport: size.clone(), size, is_sized });
        };
        // One of the width and the height gives the other, by the proportions of the `viewBox`.
        for (axis, other) in [(0, 1), (1, 0)] {
            if let (None, Some(given)) = (&size[axis], &size[other]) {
                size[axis] = Some(given * &quotient(&extent[axis], &extent[other])?);
            }
        }
        let viewport = extent.map(Some);
        Ok(match positive(size) {
            Some(size) => Self { fitting: root.fitting(&size)?, size: size.map(Some), viewport, is_sized: true },
            None => {
                let fitting = Affine::translation(corner.map(|entry| -entry));
                Self { fitting, size: viewport.clone(), viewport, is_sized: false }
            }
        })
    }

    /// From the coordinates of the page to those of the drawing, and the page in these. They are those of `base`, if
    /// both pages have a true size.
    pub fn over(&self, base: Option<&Affine<I>>) -> Checked<(Affine<I>, Page<I>)> {
        let to_page = base.filter(|_| self.is_sized).unwrap_or(&self.fitting);
        let from_page = to_page.inverse()?;
        let extent = positive(self.size.clone()).map(|size| [from_page.apply(&whole(0, 0)), from_page.apply(&size)]);
        Ok((from_page, Page { extent, to_pixels: self.is_sized.then(|| to_page.clone()) }))
    }
}
