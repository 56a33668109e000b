/* A .lcb file with its checksum put right, read and run. */
#include "tests/fuzz/support.h"

enum { CHECKSUM_BYTES = 4 };

__attribute__((no_sanitize("coverage"))) static void mend_checksum(Bytes *bytes)
{
    const size_t size = bytes->count - CHECKSUM_BYTES;
    uint32_t crc = UINT32_MAX;

    for (size_t bit = 0; bit < 8 * size; bit++)
        crc = crc >> 1 ^ ((crc ^ bytes->items[bit / 8] >> bit % 8) & 1 ? 0xEDB88320U : 0);
    for (size_t i = 0; i < CHECKSUM_BYTES; i++)
        bytes->items[size + i] = (uint8_t)(~crc >> 8 * i);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Context *context = fuzz_open();
    Bytes bytes = fuzz_bytes(context, data, size);

    if (size >= CHECKSUM_BYTES)
        mend_checksum(&bytes);
    const Table *table = table_read(context, "fuzz.lcb", &bytes);
    if (table)
        fuzz_table(context, table);
    fuzz_close(context);
    return 0;
}
