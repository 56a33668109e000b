/* Assembly, assembled and run. */
#include "tests/fuzz/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Context *context = fuzz_open();
    const Bytes bytes = fuzz_bytes(context, data, size);
    const Source *source = source_from_bytes(context, "fuzz.lcda", &bytes);
    const Table *table = source ? table_assemble(context, source) : NULL;

    if (table)
        fuzz_table(context, table);
    fuzz_close(context);
    return 0;
}
