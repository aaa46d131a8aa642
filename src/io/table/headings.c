/* The usual names of columns. */
#include "io/table/columns.h"

/* The words are keys, with a space between them. Those after a '|' serve only if none before it is
 * there. */
static const char *usual_names(sspd_field field, bool tntp) {
    static const char *const names[SSPD_FIELD_COUNT] = {
        [SSPD_FIELD_FROM] = "from|source src u tail origin orig start fromnode fromnodeid fromid "
                            "fromvertex sourceid sourcenode startnode initnode anode node1 nodea",
        [SSPD_FIELD_TO] = "to|target dst v head destination dest end tonode tonodeid toid tovertex "
                          "targetid targetnode endnode termnode bnode node2 nodeb",
        [SSPD_FIELD_COST] = "cost|length len distance dist weight price",
        [SSPD_FIELD_MEAN] = "mean|traveltime time duration delay mu avg average meantime timemean "
                            "meantraveltime traveltimemean meandelay delaymean avgtime "
                            "avgtraveltime|freeflowtime fftt",
        [SSPD_FIELD_VARIANCE] = "variance|var sigma2 timevariance timevar vartime delayvariance "
                                "delayvar traveltimevariance traveltimevar vartraveltime",
        [SSPD_FIELD_STDDEV] = "stddev|std sd stdev sigma standarddeviation timestd stdtime timesd "
                              "timestddev delaystd delaystddev traveltimestd stdtraveltime "
                              "traveltimesd traveltimestddev",
        [SSPD_FIELD_SOURCE] = "source|from src u origin orig start fromnode fromnodeid fromid "
                              "sourceid sourcenode originid startnode",
        [SSPD_FIELD_TARGET] = "target|to dst v destination dest end tonode tonodeid toid targetid "
                              "targetnode destinationid endnode",
        [SSPD_FIELD_DEADLINE] = "deadline|due duetime",
        [SSPD_FIELD_PENALTY] = "penalty|penaltyrate",
        [SSPD_FIELD_ON_TIME] = "ontime|ontimelevel ontimeprobability probability reliability",
        [SSPD_FIELD_VERTEX] = "vertex|node nodeid vertexid osmid|id|name",
        [SSPD_FIELD_X] = "x|lon lng long longitude xcoord easting",
        [SSPD_FIELD_Y] = "y|lat latitude ycoord northing",
    };
    if (tntp && (field == SSPD_FIELD_COST || field == SSPD_FIELD_MEAN)) {
        return field == SSPD_FIELD_COST ? "length" : "freeflowtime fftt ftime|time";
    }
    return names[field];
}

static bool is_gap(char character) {
    return character == ' ' || character == '|' || character == '\0';
}

static unsigned rank_among(const char *name, const char *words) {
    const char *found = name[0] == '\0' ? NULL : strstr(words, name);
    while (found != NULL &&
           !((found == words || is_gap(found[-1])) && is_gap(found[strlen(name)]))) {
        found = strstr(found + 1, name);
    }
    if (found == NULL) {
        return SSPD_UNSUITED;
    }
    unsigned rank = 0;
    for (; words < found; words++) {
        rank += *words == '|';
    }
    return rank;
}

/* Keeps ASCII letters, in lower case, digits, '%' and all that is not ASCII. */
static void reduce(sspd_span text, char *key, size_t size) {
    size_t length = 0;
    for (size_t at = 0; at < text.length && length < size; at++) {
        const char byte = text.text[at];
        const char lower = (char)(byte | 0x20);
        if (byte == '\xC2' && sspd_starts_with(sspd_span_after(text, at), "\xC2\xA0")) {
            at++;
        } else if (lower >= 'a' && lower <= 'z') {
            key[length++] = lower;
        } else if (sspd_is_digit(byte) || byte == '%' || (byte & 0x80) != 0) {
            key[length++] = byte;
        }
    }
    key[length < size ? length : 0] = '\0';
}

/* Where the unit starts: at a bracket, or at a last word that is one. "min" may be a minimum. */
static size_t unit_start(sspd_span heading) {
    char word[16];
    size_t last = 0;
    for (size_t at = 1; at < heading.length; at++) {
        if (heading.text[at] == '(' || heading.text[at] == '[') {
            return at;
        }
        last = heading.text[at] == '_' || heading.text[at] == ' ' ? at : last;
    }
    reduce(sspd_span_after(heading, last), word, sizeof word);
    const bool is_unit = rank_among(word, "m km mi ft meters metres miles s s2 sec secs seconds "
                                          "ms mins minutes h hours") != SSPD_UNSUITED;
    return last > 0 && is_unit ? last : heading.length;
}

/* In "time (std)" the bracket holds no unit, but says what the column is. */
sspd_key sspd_key_of(sspd_span heading) {
    sspd_key key;
    size_t start = unit_start(heading);
    reduce(sspd_span_after(heading, start), key.unit, sizeof key.unit);
    if (rank_among(key.unit, "mean std sd stddev stdev var variance max %") != SSPD_UNSUITED) {
        start = heading.length;
        key.unit[0] = '\0';
    }
    reduce((sspd_span){heading.text, start}, key.name, sizeof key.name);
    return key;
}

unsigned sspd_heading_rank(const sspd_key *heading, sspd_field field, bool tntp) {
    return rank_among(heading->name, usual_names(field, tntp));
}

unsigned sspd_heading_likeness(sspd_span heading, sspd_span typed) {
    if (heading.length == typed.length && memcmp(heading.text, typed.text, typed.length) == 0) {
        return 0;
    }
    const sspd_key found = sspd_key_of(heading);
    const sspd_key wanted = sspd_key_of(typed);
    if (wanted.name[0] == '\0' || strcmp(found.name, wanted.name) != 0) {
        return SSPD_UNSUITED;
    }
    return strcmp(found.unit, wanted.unit) == 0 ? 1 : wanted.unit[0] == '\0' ? 2 : SSPD_UNSUITED;
}

bool sspd_is_missing(sspd_span cell) {
    if (cell.length == 0 || sspd_is_digit(cell.text[0])) {
        return cell.length == 0;
    }
    return cell.length <= strlen("NULL") &&
           rank_among(cell.text, "NA N/A n/a NULL null None") != SSPD_UNSUITED;
}
