//! Results as text for a person.

// Each uses only those before it.
mod words;

mod points;
mod roots;

mod components;

pub use self::roots::{roots_report, roots_report_with};
pub(crate) use self::words::counted;
use self::words::table;
use super::digits::{Points, short};
use super::export::in_order;
use super::{Detail, Export};
use crate::arrangement::view::Site;
use crate::{Control, Result};

/// The most points that a report lists.
const LISTED: usize = 30;

impl Export<'_> {
    /// A short report: the counts, what the components are, and the notable points with their kinds.
    /// [`Detail::Summary`] has the counts alone, and [`Detail::Exact`] adds the polynomials of the points.
    ///
    /// The order of a tangency is its intersection multiplicity: 2 where a line touches a circle. Points have ten
    /// digits or as many as [asked for](Self::digits), and more where two would look alike.
    pub fn report(&self, detail: Detail, control: &Control) -> Result<String> {
        let summary = &self.summary;
        let mut text = format!(
            "{}: {}, {}, {} ({} unbounded), {}\n",
            counted(self.cells.curve_count(), ["curve", "curves"]),
            counted(summary.vertices, ["vertex", "vertices"]),
            counted(summary.edges, ["edge", "edges"]),
            counted(summary.faces, ["face", "faces"]),
            summary.unbounded_faces,
            counted(summary.components, ["component", "components"]),
        );
        let [x, y] = self.variables;
        if [x, y] != ["x", "y"] {
            text += &format!("the coordinates are ({x}, {y})\n");
        }
        if self.shear != 0 {
            text +=
                &format!("swept with {x}{:+}{y} in place of {x}; the coordinates are the input's own\n", self.shear);
        }
        if detail != Detail::Summary {
            text += &self.lists(detail, control)?;
        }
        if let Some(statistics) = &self.statistics {
            let rows = [
                ("events settled by the default analysis", statistics.default_events.to_string()),
                ("events settled by Jacobi curves", statistics.jacobi_events.to_string()),
                ("events settled by the rational analysis", statistics.rational_events.to_string()),
                ("events for which the filter sufficed", statistics.filtered_events.to_string()),
                ("highest Jacobi order", statistics.highest_jacobi_order.to_string()),
                ("shear", statistics.shear.to_string()),
            ];
            text += &format!("\nstatistics\n{}", table(&rows.map(|(name, value)| [name.into(), value])));
        }
        Ok(text)
    }

    /// The coordinates of some points, each in brackets.
    fn tuples(&self, sites: &[Site], control: &Control) -> Result<Vec<String>> {
        let brief = &|index: usize| {
            let point = match sites[index] {
                Site::Vertex(vertex) => self.cells.position(vertex, control)?,
                Site::Edge(edge) => self.cells.sample(edge, control)?,
            };
            Ok(vec![short(point.x), short(point.y)])
        };
        let decimals = &|index: usize, places: u32| self.decimals(sites[index], places, control).map(Vec::from);
        let are_equal = &|a: usize, b: usize| Ok(sites[a] == sites[b]);
        Points { count: sites.len(), brief, decimals, are_equal }.tuples(self.places()?, control)
    }

    /// The kinds of component and of point, and the first of each.
    fn lists(&self, detail: Detail, control: &Control) -> Result<String> {
        let notable = self.notable(control)?;
        let (parts, listed) = (self.parts(&notable), &notable[..notable.len().min(LISTED)]);
        let (part_sites, part_texts): (Vec<_>, Vec<_>) = self.part_rows(&parts).into_iter().unzip();
        let sites = Vec::from_iter(listed.iter().map(|point| Site::Vertex(point.vertex)).chain(part_sites));
        let mut tuples = self.tuples(&sites, control)?;
        let part_rows = Vec::from_iter(tuples.split_off(listed.len()).into_iter().zip(part_texts).map(<[_; 2]>::from));

        let (mut rows, mut text) = (Vec::new(), components::overview(&parts) + &points::overview(&notable));
        let describe = |index: usize| {
            let exact = self.exact_point(listed[index].vertex, detail == Detail::Exact, control)?;
            let mut rows = vec![[tuples[index].clone(), self.describe(listed[index], control)?]];
            let coordinates = exact.iter().flatten().zip(self.variables);
            rows.extend(coordinates.map(|(exact, name)| [String::new(), exact.describe(name)]));
            Ok(rows)
        };
        in_order(listed.len(), describe, |_, own| rows.extend(own), control)?;
        if !rows.is_empty() {
            text += &format!("\n{}", table(&rows));
        }
        if notable.len() > LISTED {
            text += &format!("  and {} more, which the JSON lists\n", notable.len() - LISTED);
        }
        if !part_rows.is_empty() {
            text += &format!("\n{}", table(&part_rows));
            if parts.len() > part_rows.len() {
                text += &format!(
                    "  and {}\n",
                    counted(parts.len() - part_rows.len(), ["more component", "more components"])
                );
            }
        }
        Ok(text)
    }
}
