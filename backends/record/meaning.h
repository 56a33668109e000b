/* What a transfer means, in the datasheet's words. */
#ifndef RECORD_MEANING_H
#define RECORD_MEANING_H

#include "backends/sim/lcdsim.h"

typedef struct {
    char text[96];
} Meaning;

/* For an observer: the meaning depends on the state that the transfer finds the controller in. */
Meaning transfer_meaning(const LcdSim *sim, const LcdSimTransfer *transfer);

#endif
