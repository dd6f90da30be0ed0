// Expected: this assignment would drop blades: project with grade<k>(a) or project<set>(a)
#include <bms/algebra/array.hpp>

void square(bms::FourVectorArray& a) { a = a * a; }
