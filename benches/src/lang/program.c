/*
 * Counts the words of standard input, and reports the commonest of them, with
 * a checksum of the text and the near misses of its commonest word.
 *
 * The benchmark parses this file and never runs it. It keeps to the part of C
 * that the benchmark's grammar has: no pointers, structures or preprocessor.
 */

int table_size = 4096;      // A power of two, so that a mask finds the slot.
int longest_word = 63;
int end_of_file = -1;

char pool[65536];           // The letters of every word, each ended by a zero.
int pool_used = 0;

int slot_start[4096];       // Where a slot's word starts in the pool.
int slot_count[4096];       // Zero for an empty slot.
int distinct_words = 0;

int crc_table[256];
int running_crc;
int line_number = 1;

/* Characters */

int is_upper(int c) {
    return c >= 'A' && c <= 'Z';
}

int is_letter(int c) {
    return is_upper(c) || c >= 'a' && c <= 'z' || c == '\'';
}

int to_lower(int c) {
    if (is_upper(c)) {
        return c | 32;
    }
    return c;
}

int minimum(int a, int b) {
    if (a < b) {
        return a;
    }
    return b;
}

void fail(char reason[]) {
    printf("line %d: %s\n", line_number, reason);
    exit(1);
}

/* The checksum */

// Fills the table for a 16-bit CRC, one entry for each value of a byte.
void prepare_crc() {
    int byte;
    int bit;
    for (byte = 0; byte < 256; byte = byte + 1) {
        int remainder = byte << 8;
        for (bit = 0; bit < 8; bit = bit + 1) {
            if ((remainder & 32768) != 0) {
                remainder = (remainder << 1) ^ 4129;
            } else {
                remainder = remainder << 1;
            }
        }
        crc_table[byte] = remainder & 65535;
    }
    running_crc = ~0 & 65535;
}

// Every byte of the input passes through here.
int next_character() {
    int c = getchar();
    if (c == end_of_file) {
        return c;
    }
    running_crc = (running_crc << 8 ^ crc_table[(running_crc >> 8 ^ c) & 255]) & 65535;
    if (c == '\n') {
        line_number = line_number + 1;
    }
    return c;
}

/* The table of words */

int hash_word(char word[], int length) {
    int hash = 5381;
    int i;
    for (i = 0; i < length; i = i + 1) {
        hash = (hash * 33 + word[i]) % 1000003;
    }
    return hash ^ hash >> 7;
}

int slot_holds(int slot, char word[], int length) {
    int start = slot_start[slot];
    int i = 0;
    while (i < length && pool[start + i] == word[i]) {
        i = i + 1;
    }
    return i == length && !pool[start + length];
}

// Copies a word to the pool, and returns where it starts.
int store_word(char word[], int length) {
    int start = pool_used;
    int i;
    if (start + length + 1 > 65536) {
        fail("the words do not fit in the pool");
    }
    for (i = 0; i < length; i = i + 1) {
        pool[start + i] = word[i];
    }
    pool[start + length] = 0;
    pool_used = start + length + 1;
    return start;
}

/*
 * Finds the word's slot by linear probing. A quarter of the table always stays
 * empty, so the search ends.
 */
void count_word(char word[], int length) {
    int slot = hash_word(word, length) & table_size - 1;
    while (slot_count[slot] > 0 && !slot_holds(slot, word, length)) {
        slot = (slot + 1) & (table_size - 1);
    }
    if (slot_count[slot] == 0) {
        if (distinct_words * 4 >= table_size * 3) {
            fail("too many different words");
        }
        slot_start[slot] = store_word(word, length);
        distinct_words = distinct_words + 1;
    }
    slot_count[slot] = slot_count[slot] + 1;
}

// Returns the number of words read. Letters past the limit are dropped.
int read_words() {
    char word[64];
    int length = 0;
    int total = 0;
    while (1) {
        int c = next_character();
        if (is_letter(c)) {
            if (length < longest_word) {
                word[length] = to_lower(c);
                length = length + 1;
            }
        } else if (length > 0) {
            count_word(word, length);
            total = total + 1;
            length = 0;
        }
        if (c == end_of_file) {
            break;
        }
    }
    return total;
}

/* Sorting */

// Commoner words come first, and among equals the one that was seen first.
int comes_before(int a, int b) {
    if (slot_count[a] != slot_count[b]) {
        return slot_count[a] > slot_count[b];
    }
    return slot_start[a] < slot_start[b];
}

void swap(int order[], int i, int j) {
    int kept = order[i];
    order[i] = order[j];
    order[j] = kept;
}

void sift_down(int order[], int root, int size) {
    while (2 * root + 1 < size) {
        int child = 2 * root + 1;
        if (child + 1 < size && comes_before(order[child], order[child + 1])) {
            child = child + 1;
        }
        if (!comes_before(order[root], order[child])) {
            return;
        }
        swap(order, root, child);
        root = child;
    }
}

// A heap sort of the slots that are in use.
void sort_slots(int order[]) {
    int size = 0;
    int i;
    for (i = 0; i < table_size; i = i + 1) {
        if (slot_count[i]) {
            order[size] = i;
            size = size + 1;
        }
    }
    for (i = size / 2 - 1; i >= 0; i = i - 1) {
        sift_down(order, i, size);
    }
    for (i = size - 1; i > 0; i = i - 1) {
        swap(order, 0, i);
        sift_down(order, 0, i);
    }
}

/* Near misses */

int word_length(int slot) {
    int length = 0;
    while (pool[slot_start[slot] + length] != 0) {
        length = length + 1;
    }
    return length;
}

/*
 * The fewest insertions, deletions and replacements that turn one word into
 * the other. Only one row of the usual matrix is kept.
 */
int edit_distance(int first, int second) {
    int row[64];
    int height = word_length(first);
    int width = word_length(second);
    int x;
    int y;

    for (x = 0; x <= width; x = x + 1) {
        row[x] = x;
    }
    for (y = 1; y <= height; y = y + 1) {
        int diagonal = row[0];
        row[0] = y;
        for (x = 1; x <= width; x = x + 1) {
            int differs = pool[slot_start[first] + y - 1] != pool[slot_start[second] + x - 1];
            int best = minimum(diagonal + differs, minimum(row[x], row[x - 1]) + 1);
            diagonal = row[x];
            row[x] = best;
        }
    }
    return row[width];
}

/* The report */

void print_word(int slot, int width) {
    int length = word_length(slot);
    int i;
    for (i = 0; i < length || i < width; i = i + 1) {
        if (i < length) {
            putchar(pool[slot_start[slot] + i]);
        } else {
            putchar(' ');
        }
    }
}

void print_row(int slot, int total, int largest) {
    int per_mille = (slot_count[slot] * 1000 + total / 2) / total;
    int bar = slot_count[slot] * 40 / largest;
    print_word(slot, 16);
    printf("%6d %3d.%d%% ", slot_count[slot], per_mille / 10, per_mille % 10);
    while (bar > 0) {
        putchar('#');
        bar = bar - 1;
    }
    putchar('\n');
}

int main() {
    int order[4096];
    int rank;

    prepare_crc();
    int total = read_words();
    if (total == 0) {
        fail("there are no words in the input");
    }
    sort_slots(order);

    printf("%d words, %d of them different, checksum %04x\n\n", total, distinct_words, running_crc);
    for (rank = 0; rank < minimum(distinct_words, 20); rank = rank + 1) {
        print_row(order[rank], total, slot_count[order[0]]);
    }

    printf("\nOne edit away from the commonest:\n");
    for (rank = 1; rank < distinct_words; rank = rank + 1) {
        if (edit_distance(order[0], order[rank]) == 1) {
            print_word(order[rank], 0);
            putchar('\n');
        }
    }
    return 0;
}
