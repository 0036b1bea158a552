#define _XOPEN_SOURCE 700

#include "system/files.h"

#include "formats/encoding.h"
#include "messages.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LARGEST_FILE 2000000000U
#define LARGEST_READ ((size_t)1 << 20) /* the deadline cannot interrupt a read */

static bool too_large(reading *reader) {
    return REFUSE(reader, 0, "the file is over the limit of 2 GB");
}

static bool read_bytes(reading *reader, int file, span *bytes) {
    struct stat status;
    if (file < 0 || fstat(file, &status) != 0) {
        return errno == EOVERFLOW ? too_large(reader) : REFUSE(reader, 0, "%s", strerror(errno));
    }
    if (status.st_size > (off_t)LARGEST_FILE) {
        return too_large(reader);
    }
    /* The spare byte lets the end show without a second allocation. */
    size_t capacity = (size_t)status.st_size + 1;
    char *buffer = reading_reserve(reader, capacity);
    for (size_t size = 0; buffer != NULL;) {
        const size_t room = capacity - size;
        const ssize_t added = read(file, buffer + size, room < LARGEST_READ ? room : LARGEST_READ);
        if (added < 0) {
            return REFUSE(reader, 0, "%s", strerror(errno));
        }
        size += (size_t)added;
        if (size > LARGEST_FILE) {
            return too_large(reader);
        }
        /* No text has four zero bytes in a row, so an endless device is not read to the limit. */
        if (added == 0 || (size >= 4 && memcmp(buffer, "\0\0\0", 4) == 0)) {
            *bytes = (span){buffer, buffer + size};
            return true;
        }
        buffer = reading_extend(reader, buffer, size, &capacity, 1);
    }
    return false;
}

bool load_bytes(reading *reader, const char *path, span *bytes) {
    const int file = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    const bool is_read = read_bytes(reader, file, bytes);
    if (file >= 0) {
        close(file);
    }
    return accepted(is_read, path, reader);
}

bool load_text(reading *reader, const char *path, span *text) {
    span bytes = {0};
    return load_bytes(reader, path, &bytes) &&
           accepted(decode_text(reader, bytes, text), path, reader);
}

/* A file being written beside the one that it will replace. */
typedef struct draft {
    FILE *out;
    char target[PATH_MAX];
    char path[PATH_MAX + sizeof ".XXXXXX"];
} draft;

static bool cannot_write(const char *path) {
    return COMPLAIN("cannot write %s: %s", path, strerror(errno));
}

static bool is_alike(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_open_as(const char *path, int descriptor) {
    struct stat named;
    struct stat open;
    return stat(path, &named) == 0 && fstat(descriptor, &open) == 0 && is_alike(&named, &open);
}

/* Replacing the file that standard output goes to would lose what is printed there. */
static bool is_standard_output(const char *path) {
    return strcmp(path, "-") == 0 || is_open_as(path, STDOUT_FILENO);
}

/* Whether it is written in place rather than replaced. */
static bool is_stream(const char *path) {
    struct stat status;
    return is_standard_output(path) ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static bool draft_open(draft *file, const char *path) {
    const mode_t mask = umask(0);
    umask(mask);
    struct stat status = {.st_mode = 0666 & ~mask};
    /* Replace what a symbolic link points to, and keep the link. */
    if (realpath(path, file->target) == NULL) {
        if (errno != ENOENT || *path == 0 || strlen(path) >= sizeof file->target) {
            return false;
        }
        snprintf(file->target, sizeof file->target, "%s", path);
    } else if (stat(path, &status) != 0 || access(path, W_OK) != 0) {
        return false;
    } else if (S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return false;
    }
    snprintf(file->path, sizeof file->path, "%s.XXXXXX", file->target);
    const int descriptor = mkstemp(file->path);
    if (descriptor < 0) {
        return false;
    }
    (void)fchmod(descriptor, status.st_mode & 0777);
    file->out = fdopen(descriptor, "w");
    if (file->out == NULL) {
        close(descriptor);
        unlink(file->path);
    }
    return file->out != NULL;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return b != NULL && stat(a, &first) == 0 && stat(b, &second) == 0 && is_alike(&first, &second);
}

bool is_same_target(const char *a, const char *b) {
    return a != NULL && b != NULL && !is_stream(a) && (strcmp(a, b) == 0 || is_same_file(a, b));
}

bool can_save(const char *path, const char *const *inputs, size_t input_count) {
    if (path == NULL || is_stream(path)) {
        return true;
    }
    for (size_t i = 0; i < input_count; i++) {
        if (is_same_file(path, inputs[i])) {
            return COMPLAIN("%s is an input, and will not be overwritten", path);
        }
    }
    draft trial;
    if (!draft_open(&trial, path)) {
        return cannot_write(path);
    }
    fclose(trial.out);
    unlink(trial.path);
    return true;
}

static bool write_and_close(FILE *out, bool is_file, writer write_content, const void *content) {
    write_content(out, content);
    const bool is_written =
        fflush(out) == 0 && !ferror(out) && (!is_file || fsync(fileno(out)) == 0);
    return fclose(out) == 0 && is_written;
}

/* A new name is on the disk only once its folder is. Some folders cannot be read, and some file
 * systems cannot sync one; nothing more can be done there. */
static bool sync_folder_of(char *path) {
    const int folder = open(dirname(path), O_RDONLY);
    if (folder < 0) {
        return true;
    }
    const bool is_synced = fsync(folder) == 0 || errno == EINVAL;
    close(folder);
    return is_synced;
}

/* Leaves the cause of a failure in errno. */
static bool replace(const char *path, writer write_content, const void *content) {
    draft file;
    if (!draft_open(&file, path)) {
        return false;
    }
    if (!write_and_close(file.out, true, write_content, content) ||
        rename(file.path, file.target) != 0) {
        const int cause = errno;
        unlink(file.path);
        errno = cause;
        return false;
    }
    return sync_folder_of(file.target);
}

bool save(const char *path, writer write_content, const void *content) {
    if (path == NULL) {
        return true;
    }
    if (is_standard_output(path)) {
        write_content(stdout, content);
        return true;
    }
    if (is_stream(path)) {
        FILE *out = fopen(path, "w");
        return (out != NULL && write_and_close(out, false, write_content, content)) ||
               cannot_write(path);
    }
    return replace(path, write_content, content) || cannot_write(path);
}

bool replace_file(reading *reader, const char *path, writer write_content, const void *content) {
    if (is_stream(path) || is_open_as(path, STDIN_FILENO) || is_open_as(path, STDERR_FILENO)) {
        return REFUSE(reader, 0, "cannot replace %s: it is a stream or a device", path);
    }
    return replace(path, write_content, content) ||
           REFUSE(reader, 0, "cannot write %.1000s: %s", path, strerror(errno));
}

span file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return span_of(slash != NULL ? slash + 1 : path);
}
