/* Which units of graphics RAM every screen writes in a full draw. A repair can leave those to it.
 */
#ifndef ASM_BACKGROUND_H
#define ASM_BACKGROUND_H

#include "asm/emitter.h"

/* The routine at hand writes this box whatever its parameters are. */
void background_note_box(Emitter *e, Box box);

/* Holds once all screens have been emitted. */
bool background_is_redrawn(Emitter *e, unsigned unit);

#endif
