// The BMS group: its elements, their lazy products and inverses, and its Lie algebra.
#pragma once

#include "bms/group/action.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/group/bms_element.hpp"
#include "bms/group/chain.hpp"
#include "bms/group/comparison.hpp"
#include "bms/group/conjugation.hpp"
#include "bms/group/element.hpp"
#include "bms/group/exp.hpp"
#include "bms/group/frame_parameters.hpp"
#include "bms/group/generator.hpp"
#include "bms/group/misuse.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/group/total_supertranslation.hpp"
#include "bms/group/weighted.hpp"
