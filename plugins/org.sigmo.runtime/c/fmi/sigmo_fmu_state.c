/*
 * Saving and restoring an instance. A state is a header and then sections, each a 64-bit size and
 * so many bytes: the engine's state blocks, the delays' histories, and the strings made during the
 * run, of which a free number is an empty section. It holds no pointer, so it is its own serialization.
 */
#include <stdlib.h>
#include <string.h>

#include "sigmo_fmu.h"

#define FORMAT_VERSION 1
#define POINT_SIZE sizeof(SgPastValue)

static const char MAGIC[8] = "sigmoFMU";

typedef struct {
  char magic[8];
  uint32_t version;
  uint32_t is_cosimulation;
  uint64_t size;
  uint64_t checksum; /* of all that follows it */
  uint64_t token;
  uint64_t objects;
} Header;

static uint64_t checksum_of(const void *state, uint64_t size) {
  return sg_checksum((const char *)state + offsetof(Header, token), (size_t)size - offsetof(Header, token));
}

/* Appends a section at an offset, and returns the next one. Without a buffer it only measures. */
static size_t put(char *buffer, size_t offset, const void *bytes, size_t size) {
  uint64_t length = size;
  if (buffer) memcpy(buffer + offset, &length, sizeof length);
  if (buffer && size > 0) memcpy(buffer + offset + sizeof length, bytes, size);
  return offset + sizeof length + size;
}

static size_t put_sections(Sg *m, char *buffer) {
  size_t end = sizeof(Header);
  for (int i = 0; i < m->blocks.count; i++) {
    const SgBlock *block = (SgBlock *)m->blocks.items + i;
    if (block->is_state) end = put(buffer, end, block->memory, block->size);
  }
  for (int i = 0; i < m->model->delay_count; i++) end = put(buffer, end, m->histories[i].items, (size_t)m->histories[i].count * POINT_SIZE);
  for (int i = m->model->string_count; i < m->strings.count; i++) {
    const char *text = ((char **)m->strings.items)[i];
    end = put(buffer, end, text, text ? strlen(text) + 1 : 0);
  }
  return end;
}

int sg_fmu_save(SgFmu *c, void **state) {
  if (!state) return sg_fmu_refuse(c, "the pointer to the state is null");
  if (sg_has_hidden_state) return sg_fmu_refuse(c, "the model has external objects, whose state cannot be saved");
  sg_collect_strings(c->m);
  size_t size = put_sections(c->m, NULL);
  Header *header = realloc(*state, size);
  if (!header) return sg_fmu_refuse(c, "out of memory");
  memcpy(header->magic, MAGIC, sizeof MAGIC);
  header->version = FORMAT_VERSION;
  header->is_cosimulation = c->setup.is_cosimulation != 0;
  header->size = size;
  header->checksum = 0; /* until it is serialized */
  header->token = sg_checksum(sg_token, strlen(sg_token));
  header->objects = (uint64_t)c->m->objects.count;
  put_sections(c->m, (char *)header);
  *state = header;
  return SG_OK;
}

typedef struct {
  SgFmu *c;
  const Header *header;
  const char *next, *end;
} Reader;

static void fail_damaged(const Reader *reader) { sg_fail(reader->c->m, reader->c->function, "the state does not fit this instance"); }

static const char *take(Reader *reader, size_t *size) {
  uint64_t length = 0;
  if ((size_t)(reader->end - reader->next) < sizeof length) fail_damaged(reader);
  memcpy(&length, reader->next, sizeof length);
  reader->next += sizeof length;
  if (length > (uint64_t)(reader->end - reader->next)) fail_damaged(reader);
  *size = (size_t)length;
  reader->next += *size;
  return reader->next - *size;
}

static void take_sections(Sg *m, Reader *reader) {
  size_t size;
  reader->next = (const char *)(reader->header + 1);
  for (int i = 0; i < m->blocks.count; i++) {
    const SgBlock *block = (SgBlock *)m->blocks.items + i;
    if (block->is_state) {
      const char *bytes = take(reader, &size);
      if (size != block->size) fail_damaged(reader);
      memcpy(block->memory, bytes, size);
    }
  }
  for (int i = 0; i < m->model->delay_count; i++) {
    const char *bytes = take(reader, &size);
    int count = (int)(size / POINT_SIZE);
    memcpy(sg_reserve(m, &m->histories[i], count + 1, POINT_SIZE), bytes, (size_t)count * POINT_SIZE);
    m->histories[i].count = count;
  }
  while (m->strings.count > m->model->string_count) free(((char **)m->strings.items)[--m->strings.count]);
  m->string_index.count = m->free_string = 0;
  while (reader->next < reader->end) {
    const char *text = take(reader, &size);
    if (size > 0 && text[size - 1] != 0) fail_damaged(reader);
    char **strings = sg_reserve(m, &m->strings, m->strings.count + 1, sizeof *strings), *copy = size > 0 ? malloc(size) : NULL;
    if (size > 0 && !copy) sg_fail(m, "", "out of memory");
    strings[m->strings.count++] = copy ? memcpy(copy, text, size) : NULL;
  }
}

static void take_state(Sg *m, Reader *reader) {
  SgShell *at = reader->c->at;
  uint64_t origin = at->origin, objects = reader->header->objects;
  take_sections(m, reader);
  if (objects == (uint64_t)m->objects.count && (objects == 0 || at->origin == origin)) return;
  /* The objects are those of another initialization, so they are made again from the restored parameters. */
  sg_destroy_objects(m);
  m->status->epoch++;
  m->v[SG_TIME] = at->start;
  if (objects > 0) sg_run(m, m->model->parameters, NULL);
  if (objects != (uint64_t)m->objects.count) sg_initialize(m);
  if (objects != (uint64_t)m->objects.count) fail_damaged(reader);
  take_sections(m, reader);
}

static void restore(Sg *m, void *reader) {
  take_state(m, reader);
  sg_doubt_factors(m);
  sg_fmu_repeat_table_calls(((Reader *)reader)->c);
}

static int check_header(SgFmu *c, const Header *header) {
  if (!header || memcmp(header->magic, MAGIC, sizeof MAGIC) != 0) return sg_fmu_refuse(c, "this is not a saved state");
  if (header->version != FORMAT_VERSION) {
    return sg_fmu_refuse(c, "the state has format version %lu, but this FMU reads version %d", (unsigned long)header->version, FORMAT_VERSION);
  }
  if (header->token != sg_checksum(sg_token, strlen(sg_token))) return sg_fmu_refuse(c, "the state is that of another FMU");
  if (header->is_cosimulation != (c->setup.is_cosimulation != 0)) return sg_fmu_refuse(c, "the state is that of the other kind of instance");
  return SG_OK;
}

int sg_fmu_restore(SgFmu *c, const void *state) {
  if (check_header(c, state) != SG_OK) return SG_FAILED;
  Reader reader = {c, state, NULL, (const char *)state + ((const Header *)state)->size};
  int status = sg_fmu_attempt(c, restore, &reader, SG_FAILED);
  c->has_partials = 0;
  if (status != SG_OK) {
    c->at->mode = SG_BROKEN;
    c->at->origin = 0;
  }
  return status;
}

int sg_fmu_state_size(SgFmu *c, const void *state, size_t *size) {
  if (!size) return sg_fmu_refuse(c, "the pointer to the size is null");
  if (check_header(c, state) != SG_OK) return SG_FAILED;
  *size = (size_t)((const Header *)state)->size;
  return SG_OK;
}

int sg_fmu_serialize(SgFmu *c, const void *state, void *bytes, size_t size) {
  size_t needed = 0;
  if (sg_fmu_state_size(c, state, &needed) != SG_OK) return SG_FAILED;
  if (!bytes || size < needed) return sg_fmu_refuse(c, "the state needs %lu bytes", (unsigned long)needed);
  uint64_t checksum = checksum_of(state, needed);
  memcpy(bytes, state, needed);
  memcpy((char *)bytes + offsetof(Header, checksum), &checksum, sizeof checksum);
  return SG_OK;
}

int sg_fmu_deserialize(SgFmu *c, const void *bytes, size_t size, void **state) {
  Header header;
  if (!state || !bytes || size < sizeof header) return sg_fmu_refuse(c, "this is not a saved state");
  memcpy(&header, bytes, sizeof header);
  if (check_header(c, &header) != SG_OK) return SG_FAILED;
  if (header.size < sizeof header || header.size > size || header.checksum != checksum_of(bytes, header.size)) {
    return sg_fmu_refuse(c, "the state is damaged or cut short");
  }
  void *copy = malloc((size_t)header.size);
  if (!copy) return sg_fmu_refuse(c, "out of memory");
  *state = memcpy(copy, bytes, (size_t)header.size);
  return SG_OK;
}
