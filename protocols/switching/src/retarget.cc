#include "stillwood/retarget.h"

template class stillwood::internal::ProtocolMachine<stillwood::Retarget>;
