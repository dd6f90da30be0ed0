// Fields as another observer sees them.
#pragma once

#include "bms/transform/complete_times.hpp"
#include "bms/transform/laws.hpp"
#include "bms/transform/misuse.hpp"
#include "bms/transform/observed.hpp"
#include "bms/transform/past.hpp"
#include "bms/transform/plan.hpp"
#include "bms/transform/reflection.hpp"
#include "bms/transform/values.hpp"
