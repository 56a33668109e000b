/* lcdc size */
#ifndef CLI_CMD_SIZE_H
#define CLI_CMD_SIZE_H

#include "cli/cli.h"

extern const Command size_command;

#endif
