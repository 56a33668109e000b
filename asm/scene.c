/* The scene's own bookkeeping, and what is known of a program as a whole. */
#include "asm/painter.h"

#include <string.h>

const Step *steps_find(const Steps *steps, StepKind kind, Setting setting)
{
    const Step *found = NULL;

    EACH (step, *steps) {
        for (size_t i = 0; !found && step->kind == STEP_IF && i < 2; i++)
            found = steps_find(&step->branches[i], kind, setting);
        if (!found && step->kind == kind && (kind != STEP_SET || step->setting == setting))
            found = step;
    }
    return found;
}

uint32_t scene_spot(const Scene *scene, Layer layer, unsigned index)
{
    return scene->first[layer] + index;
}

uint32_t scene_size(const Scene *scene, Layer layer)
{
    return scene->first[layer + 1] - scene->first[layer];
}

void scene_begin(const Scene *scene, const Painting *painting, Value *spots)
{
    const size_t size = scene->first[LAYER_COUNT] * sizeof *spots;

    if (painting->routine->is_action)
        memset(spots, UNTOUCHED, size);
    else
        memcpy(spots, scene->blank, size);
}

Value scene_code(Scene *scene, unsigned code, Half half)
{
    return value_leaf(&scene->values, (ValueNode){VALUE_CODE, (uint16_t)half, .number = code});
}

Value scene_number(Scene *scene, uint32_t number)
{
    return value_leaf(&scene->values, (ValueNode){VALUE_NUMBER, .number = number});
}

unsigned scene_unit_mask(const Scene *scene)
{
    return (1U << scene->unit_dots) - 1;
}

Value scene_dots(Scene *scene, unsigned lit, unsigned mask)
{
    const ValueNode leaf = {VALUE_DOTS, .mask = (uint16_t)mask, .number = lit};

    if (mask != scene_unit_mask(scene))
        return mask ? value_leaf(&scene->values, leaf) : UNTOUCHED;
    if (!scene->whole_dots[lit])
        scene->whole_dots[lit] = value_leaf(&scene->values, leaf);
    return scene->whole_dots[lit];
}

void scene_bind(Scene *scene, const Parameter *parameter, const Variable *variable)
{
    const uintptr_t key = (uintptr_t)parameter;

    PUSH(scene->arena, scene->variables, variable);
    *map_slot(scene->arena, &scene->variable_index, &key, sizeof key) =
        (uint32_t)scene->variables.count;
}

const Variable *scene_variable_of(const Scene *scene, const Parameter *parameter)
{
    const uintptr_t key = (uintptr_t)parameter;
    return scene->variables.items[map_get(&scene->variable_index, &key, sizeof key) - 1];
}

Variable *scene_variable(Scene *scene, Area area, unsigned offset, const Expr *like, unsigned size)
{
    Variable *variable = NEW(scene->arena, Variable);
    Expr *self = NEW(scene->arena, Expr);

    size = MAX(size, range_bytes(like->low, like->high));
    *self = (Expr){EXPR_PARAMETER, like->low,
                   like->high,     NEW(scene->arena, Parameter),
                   .size = 1,      .word_bytes = (uint8_t)size};
    *variable = (Variable){area, offset, size, .self = self};
    scene_bind(scene, self->parameter, variable);
    return variable;
}

const Glyph *scene_glyph(Scene *scene, Glyph glyph)
{
    uint16_t key[COUNT_OF(glyph.rows) + 1] = {(uint16_t)(glyph.is_wide | glyph.is_picture << 1)};
    uint32_t none = 0;

    memcpy(key + 1, glyph.rows, sizeof glyph.rows);
    uint32_t *id =
        glyph.is_holder ? &none : map_slot(scene->arena, &scene->glyph_index, key, sizeof key);
    if (!*id) {
        *id = glyph.id = (uint32_t)scene->glyphs.count + 1;
        PUSH(scene->arena, scene->glyphs, arena_copy(scene->arena, &glyph, sizeof glyph));
    }
    return scene->glyphs.items[*id - 1];
}

static void lay_out(Scene *scene)
{
    static const unsigned slot_counts[] = {
        [CONTROLLER_HD44780] = 8, [CONTROLLER_ST7920] = 4, [CONTROLLER_T6963C] = 128};
    const Module *module = scene->module;
    const bool is_st7920 = module->controller == CONTROLLER_ST7920;

    scene->slot_count =
        module->cell_height == TALL_CELL_HEIGHT ? 4 : slot_counts[module->controller];
    scene->raw_slots = NEW_ARRAY(scene->arena, bool, scene->slot_count);
    scene->unit_dots = is_st7920 ? 16 : module->cell_width;
    scene->units_across = (module->width + scene->unit_dots - 1) / scene->unit_dots;
    const uint32_t units =
        module->controller == CONTROLLER_HD44780 ? 0 : scene->units_across * module->height;
    const uint32_t sizes[LAYER_COUNT] = {[LAYER_TEXT] = (uint32_t)module->cols * module->rows,
                                         [LAYER_PICTURE] = units,
                                         [LAYER_MARKS] = is_st7920 ? units : 0,
                                         [LAYER_SETTINGS] = SETTING_COUNT};
    for (size_t layer = 0; layer < LAYER_COUNT; layer++)
        scene->first[layer + 1] = scene->first[layer] + sizes[layer];
}

static void fill_blank(Scene *scene)
{
    static const uint32_t defaults[SETTING_COUNT] = {
        [SETTING_DISPLAY] = 1,      [SETTING_BACKLIGHT] = 1,  [SETTING_REVERSED_LINE] = NO_LINE,
        [SETTING_MIX] = MIX_XOR,    [SETTING_TEXT_LAYER] = 1, [SETTING_GRAPHIC_LAYER] = 1,
        [SETTING_CURSOR_HEIGHT] = 1};

    scene->whole_dots = NEW_ARRAY(scene->arena, Value, scene_unit_mask(scene) + 1);
    scene->blank = NEW_ARRAY(scene->arena, Value, scene->first[LAYER_COUNT]);
    const Value space = scene_code(scene, (unsigned)rom_encode(&scene->target->rom, ' '), WHOLE);
    const Value unlit = scene_dots(scene, 0, scene_unit_mask(scene));
    for (uint32_t spot = 0; spot < scene->first[LAYER_SETTINGS]; spot++)
        scene->blank[spot] = spot < scene->first[LAYER_PICTURE] ? space : unlit;
    for (unsigned setting = 0; setting < SETTING_COUNT; setting++)
        scene->blank[scene_spot(scene, LAYER_SETTINGS, setting)] =
            scene_number(scene, defaults[setting]);
}

typedef struct {
    const ValueNode *blank;
    uint16_t *ever;
} Survey;

static void note_use(void *context, const ValueNode *node)
{
    const Survey *survey = context;

    if (node->kind == VALUE_DOTS)
        *survey->ever |= (uint16_t)(node->number | node->bar_mask);
    else if (node != survey->blank && node->kind != VALUE_NONE && node->kind != VALUE_CHOICE)
        *survey->ever |= node->half == WHOLE ? EVER_USED | EVER_HALF_WIDTH : EVER_USED;
}

/* A spot that no routine ever uses stays as start-up left it, and no screen has to clear it. */
static void survey(Scene *scene)
{
    scene->ever = NEW_ARRAY(scene->arena, uint16_t, scene->first[LAYER_COUNT]);
    EACH (painting, scene->paintings) {
        EACH (stage, painting->stages) {
            EACH (change, stage->changes) {
                const uint32_t spot = change->spot;
                value_visit(
                    &scene->values, change->value, note_use,
                    &(Survey){value_node(&scene->values, scene->blank[spot]), &scene->ever[spot]});
            }
        }
    }
    for (uint32_t cell = 0; scene->has_raw && cell < scene_size(scene, LAYER_TEXT); cell++)
        scene->ever[cell] = EVER_USED | EVER_HALF_WIDTH;
    for (uint32_t unit = 0; scene->plotted && unit < scene_size(scene, LAYER_PICTURE); unit++)
        scene->ever[scene_spot(scene, LAYER_PICTURE, unit)] |= scene->plotted[unit];
    scene->has_dots = scene->ever[scene_spot(scene, LAYER_SETTINGS, SETTING_MIX)];
    for (uint32_t spot = 0; spot < scene->first[LAYER_SETTINGS]; spot++)
        *(spot < scene->first[LAYER_PICTURE] ? &scene->has_text : &scene->has_dots) |=
            scene->ever[spot] != 0;
}

static Scene *paint_all(Context *context, const Program *program, const Target *target,
                        bool uses_holders)
{
    Scene *scene = NEW(context->arena, Scene);

    *scene = (Scene){context,         context->arena, target,
                     &target->module, program,        .uses_holders = uses_holders};
    values_init(&scene->values, scene->arena);
    lay_out(scene);
    fill_blank(scene);
    paint_routines(scene);
    survey(scene);
    return scene;
}

/* A choice among glyphs is quickest with a slot for each. If there are too few, it takes one. */
Scene *scene_paint(Context *context, const Program *program, const Target *target)
{
    Scene *scene = paint_all(context, program, target, false);

    if (context->gave_up || slots_assign(scene, false))
        return scene;
    scene = paint_all(context, program, target, true);
    slots_assign(scene, true);
    return scene;
}
