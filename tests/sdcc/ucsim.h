/* One of SDCC's simulators as a child process, driven by its console commands. */
#ifndef TESTS_UCSIM_H
#define TESTS_UCSIM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

enum { UCSIM_MAX_VALUES = 16 };

typedef struct {
    pid_t child;
    FILE *commands, *answers;
    char done[32], go[32]; /* named pipes */
    bool has_begun;

    /* From the last batch of commands. */
    uint32_t values[UCSIM_MAX_VALUES]; /* of each `expr` */
    size_t value_count;
    char event[400]; /* the report of a watched access and its instruction, or "" */
} Ucsim;

bool ucsim_open(Ucsim *ucsim, const char *program, const char *cpu, const char *firmware);
void ucsim_close(Ucsim *ucsim);

/* Adds a command to the batch. */
void ucsim_add(Ucsim *ucsim, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Runs the batch. False if the simulator has gone. */
bool ucsim_run(Ucsim *ucsim);

#endif
