// Expected: this assignment would drop blades: project with grade<k>(a) or project<set>(a)
#include <bms/algebra/rotor.hpp>

bms::Bivector plane(const bms::FourVector& a, const bms::FourVector& b) { return a * b; }
