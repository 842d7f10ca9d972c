// Arranges the curves on standard input with CGAL, and prints the number of faces and the seconds that took.
//
//     peer algebraic    each line holds the terms of a polynomial: coefficient, power of x, power of y, and so on
//     peer segment      each line holds x0 y0 x1 y1
//     peer circle       each line holds x y r
//     peer bezier       each line holds control points

#include <CGAL/Arr_Bezier_curve_traits_2.h>
#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/Arr_circle_segment_traits_2.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Real_timer.h>

#include <cstdlib>
#include <iostream>
#include <iterator>
#include <sstream>

using Words = std::vector<std::string>;
using Exact = CGAL::Exact_predicates_exact_constructions_kernel;
using Core = CGAL::CORE_algebraic_number_traits;
using Rationals = CGAL::Cartesian<Core::Rational>;
using Algebraic = CGAL::Arr_algebraic_segment_traits_2<CGAL::Gmpz>;

template <class Kernel>
std::vector<typename Kernel::Point_2> points(const Words& words) {
    std::vector<typename Kernel::Point_2> all;
    for (std::size_t at = 1; at < words.size(); at += 2) all.emplace_back(std::stoi(words[at - 1]), std::stoi(words[at]));
    return all;
}

// Reading and tearing down are not timed. `make` turns the words of a line into a curve.
template <class Traits, class Make>
[[noreturn]] void arrange(Make make) {
    const Traits traits;
    std::vector<typename Traits::Curve_2> curves;
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream words(line);
        curves.push_back(make(traits, Words(std::istream_iterator<std::string>(words), {})));
    }
    CGAL::Arrangement_2<Traits> arrangement(&traits);
    CGAL::Real_timer timer;
    timer.start();
    CGAL::insert(arrangement, curves.begin(), curves.end());
    std::cout << arrangement.number_of_faces() << ' ' << timer.time() << std::endl;
    std::_Exit(0);
}

int main(int count, char** arguments) {
    const std::string kind = count == 2 ? arguments[1] : "";
    if (kind == "algebraic") {
        arrange<Algebraic>([](const Algebraic& traits, const Words& words) {
            std::vector<std::pair<CGAL::Exponent_vector, CGAL::Gmpz>> terms;
            for (std::size_t at = 2; at < words.size(); at += 3) {
                terms.emplace_back(CGAL::Exponent_vector(std::stoi(words[at - 1]), std::stoi(words[at])), words[at - 2]);
            }
            const CGAL::Polynomial_traits_d<Algebraic::Polynomial_2>::Construct_polynomial polynomial;
            return traits.construct_curve_2_object()(polynomial(terms.begin(), terms.end()));
        });
    } else if (kind == "segment") {
        arrange<CGAL::Arr_segment_traits_2<Exact>>([](const auto&, const Words& words) {
            return Exact::Segment_2(points<Exact>(words)[0], points<Exact>(words)[1]);
        });
    } else if (kind == "circle") {
        using Traits = CGAL::Arr_circle_segment_traits_2<Exact>;
        arrange<Traits>([](const auto&, const Words& words) {
            return Traits::Curve_2(points<Exact>(words)[0], Exact::FT(std::stoi(words[2])));
        });
    } else if (kind == "bezier") {
        using Traits = CGAL::Arr_Bezier_curve_traits_2<Rationals, CGAL::Cartesian<Core::Algebraic>, Core>;
        arrange<Traits>([](const auto&, const Words& words) {
            const auto controls = points<Rationals>(words);
            return Traits::Curve_2(controls.begin(), controls.end());
        });
    }
    std::cerr << "usage: peer algebraic|segment|circle|bezier < FILE\n";
    return 2;
}
