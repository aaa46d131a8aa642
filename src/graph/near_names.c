#include "graph/near_names.h"

enum {
    MOST_ZEROS = 20
};

/* The next character. A byte that starts none, as a caller's name may have, stands for itself. */
static uint32_t decode(const unsigned char **text) {
    const unsigned char *const at = *text;
    const size_t length = at[0] >> 5 == 6 && at[1] >> 6 == 2                       ? 2
                          : at[0] >> 4 == 14 && at[1] >> 6 == 2 && at[2] >> 6 == 2 ? 3
                                                                                   : 1;
    uint32_t character = length == 1 ? at[0] : at[0] & (0x7FU >> length);
    for (size_t next = 1; next < length; next++) {
        character = character << 6 | (at[next] & 0x3FU);
    }
    *text += length;
    return character;
}

static size_t encode(uint32_t character, char *text) {
    const size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : 3;
    for (size_t at = length - 1; at > 0; at--, character >>= 6) {
        text[at] = (char)(0x80 | (character & 0x3F));
    }
    text[0] = (char)(length == 1 ? character : length == 2 ? 0xC0 | character : 0xE0 | character);
    return length;
}

static bool is_space(uint32_t character) {
    return character <= ' ' || character == 0xA0 || (character >= 0x2000 && character <= 0x200B) ||
           character == 0x202F || character == 0x3000 || character == 0xFEFF;
}

static uint32_t lower(uint32_t character) {
    /* Capitals from `first` to `last`; where the small letter is the next, every second one. */
    static const struct {
        uint16_t first;
        uint16_t last;
        uint16_t shift;
    } ranges[] = {{0xC0, 0xD6, 32},   {0xD8, 0xDE, 32},   {0x100, 0x136, 1},  {0x139, 0x147, 1},
                  {0x14A, 0x176, 1},  {0x179, 0x17D, 1},  {0x1A0, 0x1A0, 1},  {0x1AF, 0x1AF, 1},
                  {0x1CD, 0x1DB, 1},  {0x218, 0x21A, 1},  {0x386, 0x386, 38}, {0x388, 0x38A, 37},
                  {0x38C, 0x38C, 64}, {0x38E, 0x38F, 63}, {0x391, 0x3AB, 32}, {0x3C2, 0x3C2, 1},
                  {0x400, 0x40F, 80}, {0x410, 0x42F, 32}, {0x1E00, 0x1EFE, 1}};
    for (size_t at = 0; at < sizeof ranges / sizeof *ranges && character >= ranges[at].first;
         at++) {
        if (character <= ranges[at].last &&
            (ranges[at].shift > 1 || (character - ranges[at].first) % 2 == 0)) {
            return character + ranges[at].shift;
        }
    }
    return character;
}

/* The one character for a letter and the accent after it, or 0. */
static uint32_t compose_accent(uint32_t letter, uint32_t accent) {
    static const struct {
        uint16_t accent;
        const uint_least16_t *pairs; /* each letter without it, and with it */
    } accents[] = {
        {0x300, u"aàeèiìoòuùüǜеѐиѝâầăằêềôồơờưừyỳ"},
        {0x301, u"aáeéiíoóuúyýcćlĺnńrŕsśzźüǘαάεέηήιίϋΰοόυύωώϊΐгѓкќâấăắêếôốơớưứ"},
        {0x302, u"aâeêiîoôuûcĉgĝhĥjĵsŝwŵyŷạậẹệọộ"},
        {0x303, u"aãnñoõiĩuũâẫăẵeẽêễôỗơỡưữyỹ"},
        {0x304, u"aāeēiīoōuūüǖ"},
        {0x306, u"aăeĕgğiĭoŏuŭийуўạặ"},
        {0x307, u"cċeėgġzż"},
        {0x308, u"aäeëiïoöuüyÿιϊυϋеёії"},
        {0x309, u"aảâẩăẳeẻêểiỉoỏôổơởuủưửyỷ"},
        {0x30A, u"aåuů"},
        {0x30B, u"oőuű"},
        {0x30C, u"cčdďeělľnňrřsštťzžaǎiǐoǒuǔüǚ"},
        {0x31B, u"oơuư"},
        {0x323, u"aạeẹiịoọơợuụưựyỵ"},
        {0x326, u"sștț"},
        {0x327, u"cçgģkķlļnņrŗsştţ"},
        {0x328, u"aąeęiįuų"},
    };
    for (size_t at = 0; at < sizeof accents / sizeof *accents; at++) {
        for (const uint_least16_t *pair = accents[at].pairs;
             accents[at].accent == accent && *pair != 0; pair += 2) {
            if (pair[0] == letter) {
                return pair[1];
            }
        }
    }
    return 0;
}

/* Hangul's syllables and kana's voiced forms follow from their parts by arithmetic. */
static uint32_t compose(uint32_t first, uint32_t second) {
    if (second < 0x370) {
        return second < 0x300 ? 0 : compose_accent(first, second);
    }
    if (first - 0x1100 < 19 && second - 0x1161 < 21) {
        return 0xAC00 + ((first - 0x1100) * 21 + (second - 0x1161)) * 28;
    }
    if (first - 0xAC00 < 11172 && (first - 0xAC00) % 28 == 0 && second - 0x11A8 < 27) {
        return first + (second - 0x11A7);
    }
    return first - 0x304B < 0x90 && second - 0x3099 < 2 ? first + (second - 0x3098) : 0;
}

void sspd_name_fold(const char *name, sspd_folded_name *folded) {
    size_t length = 0;
    size_t last = 0; /* where the previous character starts */
    uint32_t previous = 0;
    for (const unsigned char *at = (const unsigned char *)name; *at != '\0';) {
        if (length + 4 > sizeof folded->text) {
            length = 0;
            break;
        }
        if (*at > ' ' && *at < 0x80) {
            previous = *at + (*at - (unsigned)'A' < 26 ? 32U : 0U);
            last = length++;
            folded->text[last] = (char)previous;
            at++;
            continue;
        }
        const uint32_t character = lower(decode(&at));
        if (!is_space(character)) {
            const uint32_t composed = compose(previous, character);
            last = composed != 0 ? last : length;
            previous = composed != 0 ? composed : character;
            length = last + encode(previous, folded->text + last);
        }
    }
    folded->text[length] = '\0';
    folded->length = length;
}

static sspd_vertex find_with_other_zeros(const sspd_names *names, const char *number) {
    char padded[64];
    while (number[0] == '0' && number[1] != '\0') {
        number++;
    }
    sspd_vertex found = SSPD_NONE;
    memset(padded, '0', MOST_ZEROS);
    const size_t length = strlen(number);
    if (MOST_ZEROS + length >= sizeof padded) {
        return SSPD_NONE;
    }
    memcpy(padded + MOST_ZEROS, number, length + 1);
    for (size_t zeros = 0; zeros <= MOST_ZEROS && found == SSPD_NONE; zeros++) {
        found = sspd_names_find(names, padded + MOST_ZEROS - zeros, zeros + length);
    }
    return found;
}

static bool is_plain(char byte) {
    return (signed char)byte > ' ';
}

/* Whether two ASCII characters tell the names apart before anything needs folding, as they mostly
 * do. */
static bool differ_plainly(const char *one, const char *other) {
    for (; is_plain(*one) && is_plain(*other); one++, other++) {
        if ((*one | 0x20) != (*other | 0x20)) {
            return true;
        }
    }
    return false;
}

static sspd_vertex find_near(const sspd_names *names, const char *name) {
    sspd_folded_name wanted;
    sspd_name_fold(name, &wanted);
    if (wanted.length == 0) {
        return SSPD_NONE;
    }
    if (strspn(wanted.text, "0123456789") == wanted.length) {
        return find_with_other_zeros(names, wanted.text);
    }
    for (size_t vertex = 0; vertex < names->count; vertex++) {
        sspd_folded_name other;
        if (names->text[vertex] != NULL && !differ_plainly(names->text[vertex], wanted.text)) {
            sspd_name_fold(names->text[vertex], &other);
            if (strcmp(other.text, wanted.text) == 0) {
                return (sspd_vertex)vertex;
            }
        }
    }
    return SSPD_NONE;
}

static bool is_ascii(const char *name) {
    while (*name != '\0' && (*name & 0x80) == 0) {
        name++;
    }
    return *name == '\0';
}

/* Names whose accents or spaces are encoded differently look just the same on a screen. */
sspd_message sspd_names_suggest(const sspd_names *names, const char *name) {
    const sspd_vertex near = find_near(names, name);
    sspd_message words = {""};
    if (near != SSPD_NONE && strlen(names->text[near]) < sizeof(sspd_folded_name)) {
        const char *const other = names->text[near];
        const bool unseen = strlen(name) != strlen(other) && !(is_ascii(name) && is_ascii(other));
        sspd_message_set(&words, "; did you mean '%s'%s?", other,
                         unseen ? ", whose accents or spaces are encoded differently" : "");
    }
    return words;
}
