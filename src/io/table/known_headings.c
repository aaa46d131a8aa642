/* All that the reader knows about headings: the fields that they name, and those that it must not
 * pass over in silence. */
#include "io/table/columns.h"

/* Headings are keys, with a space between them. Those after a '|' serve only if none before it is
 * there. Such as "traveltim" are what a shapefile's ten letters leave of a heading. */
static const struct {
    const char *name;
    const char *headings;
} FIELDS[SSPD_FIELD_COUNT] = {
    [SSPD_FIELD_FROM] =
        {"from", "from|source src u tail origin orig start fromnode fromnodeid fromid fromvertex "
                 "sourceid sourcenode startnode initnode anode node1 nodea|fromverte sourcenod"},
    [SSPD_FIELD_TO] =
        {"to", "to|target dst v head destination dest end tonode tonodeid toid tovertex targetid "
               "targetnode endnode termnode bnode node2 nodeb|targetnod destinatio"},
    [SSPD_FIELD_COST] = {"cost", "cost|length len distance dist weight price"},
    [SSPD_FIELD_MEAN] =
        {"mean",
         "mean|traveltime time duration delay mu avg average meantime timemean meantraveltime "
         "traveltimemean meandelay delaymean avgtime avgtraveltime|freeflowtime fftt|traveltim"},
    [SSPD_FIELD_VARIANCE] = {"variance",
                             "variance|var sigma2 timevariance timevar vartime delayvariance "
                             "delayvar traveltimevariance traveltimevar vartraveltime"},
    [SSPD_FIELD_STDDEV] =
        {"stddev",
         "stddev|std sd stdev sigma standarddeviation timestd stdtime timesd timestddev delaystd "
         "delaystddev traveltimestd stdtraveltime traveltimesd traveltimestddev"},
    [SSPD_FIELD_SOURCE] = {"source", "source|from src u origin orig start fromnode fromnodeid "
                                     "fromid sourceid sourcenode originid startnode"},
    [SSPD_FIELD_TARGET] = {"target", "target|to dst v destination dest end tonode tonodeid toid "
                                     "targetid targetnode destinationid endnode"},
    [SSPD_FIELD_DEADLINE] = {"deadline", "deadline|due duetime"},
    [SSPD_FIELD_PENALTY] = {"penalty", "penalty|penaltyrate"},
    [SSPD_FIELD_ON_TIME] = {"on_time",
                            "ontime|ontimelevel ontimeprobability probability reliability"},
    [SSPD_FIELD_VERTEX] = {"vertex", "vertex|node nodeid vertexid osmid|id|name"},
    [SSPD_FIELD_X] = {"x", "x|lon lng long longitude xcoord easting"},
    [SSPD_FIELD_Y] = {"y", "y|lat latitude ycoord northing"},
    [SSPD_FIELD_SHARED_VARIANCE] = {"shared_variance", "sharedvariance|sharedvar"},
    [SSPD_FIELD_DIRECTION] = {"direction", "oneway|directed|direction"},
    [SSPD_FIELD_REVERSE_COST] = {"reverse_cost", "reversecost|reverseco"},
    [SSPD_FIELD_REVERSE_MEAN] = {"reverse_mean",
                                 "reversemean|reversetime reversetraveltime reverseme"},
    [SSPD_FIELD_ARC_LENGTH] = {"arc_length", "arclength|length len distance dist"},
    [SSPD_FIELD_SPEED] = {"speed",
                          "speed kph kmh mph speedkm speedm|freespeed freeflowspeed|maxspeed "
                          "speedlimit|avgspeed averagespeed meanspeed"},
    [SSPD_FIELD_VIA] = {"via", "via|vianode vianodeid viaid viavertex"},
    [SSPD_FIELD_SOURCE_LAT] = {"source_lat", "sourcelat|sourcelatitude fromlat fromlatitude "
                                             "originlat originlatitude startlat startlatitude"},
    [SSPD_FIELD_SOURCE_LON] =
        {"source_lon", "sourcelon|sourcelng sourcelongitude fromlon fromlng fromlongitude "
                       "originlon originlng originlongitude startlon startlng startlongitude"},
    [SSPD_FIELD_TARGET_LAT] = {"target_lat",
                               "targetlat|targetlatitude tolat tolatitude destlat destinationlat "
                               "destinationlatitude endlat endlatitude"},
    [SSPD_FIELD_TARGET_LON] =
        {"target_lon",
         "targetlon|targetlng targetlongitude tolon tolng tolongitude destlon destlng "
         "destinationlon destinationlng destinationlongitude endlon endlng endlongitude"},
    [SSPD_FIELD_ARC] = {"arc", "arc|arcid"},
    [SSPD_FIELD_PERIOD] = {"period",
                           "period periodid|timestamp datetime date time timeofday slot timeslot "
                           "interval year month week weekday day hour minute tstamp "
                           "measurementtstamp starttime intervalstart recordedat observedat"},
    [SSPD_FIELD_DELAY] = {"delay", "delay|traveltime duration seconds minutes|time"},
    [SSPD_FIELD_LINK] = {"link", "link linkid|tmc tmccode segment segmentid edge edgeid"},
    [SSPD_FIELD_FROM_LINK] =
        {"from_link", "fromlink|fromlinkid inlink fromedge fromedgeid fromarc fromarcid fromway"},
    [SSPD_FIELD_TO_LINK] = {"to_link",
                            "tolink|tolinkid outlink toedge toedgeid toarc toarcid toway"},
    [SSPD_FIELD_RESTRICTION] = {"restriction", "restriction|restrictiontype|type"},
    [SSPD_FIELD_TRIP] = {"trip", "trip|tripid"},
    [SSPD_FIELD_ROUTE_SKEWNESS] = {"route_skewness", "routeskewness"},
    [SSPD_FIELD_TIME_UNIT] = {"time_unit", "timeunit"},
    [SSPD_FIELD_DEPART] = {"depart", "depart|departure departuretime departat"},
    [SSPD_FIELD_ARRIVE_BY] = {"arrive_by", "arriveby|arrival arrivaltime"},
    [SSPD_FIELD_DAYS] = {"days", "days|day weekday weekdays dayofweek"},
    [SSPD_FIELD_START] = {"start", "start|starttime begin fromtime"},
    [SSPD_FIELD_END] = {"end", "end|endtime until totime"},
};

static const sspd_caution CAUTIONS[] = {
    {SSPD_TABLE_NETWORK, false, "alloweduses access motorvehicle motorcar modes",
     "all yes permissive designated auto car",
     "says who may use the arc, but every row is taken to be open; remove the rows that are not"},
    {SSPD_TABLE_NETWORK, false, "closed isclosed blocked", "0 no false n f",
     "may close the arc, but only a cost or mean of inf does"},
    {SSPD_TABLE_NETWORK, false, "timestamp datetime period timeofday", "",
     "says when the row holds, but each row is an arc at all times; sspd fit reads such records"},
    {SSPD_TABLE_TURNS, true, "mvmtid iblinkid oblinkid", NULL,
     "is that of a GMNS movement table, which lists the allowed turns and not the banned ones"},
    {SSPD_TABLE_TURNS, true, "penalty turnpenalty cost turncost delay", "inf infinity",
     "gives the turn a penalty, but a turn can only be banned"},
    {SSPD_TABLE_TURNS, true, "allowed permitted", "0 no false n f",
     "says that the turn is allowed, but each row is a ban"},
    {SSPD_TABLE_TURNS, false,
     "except conditional restrictionconditional houron dayon timeday alloweduses", "",
     "limits the ban, but bans hold for all vehicles at all times"},
    {SSPD_TABLE_OBSERVATIONS, false, "direction dir", "",
     "gives a direction, but only the columns from and to can tell one"},
    {SSPD_TABLE_PROFILE, false, "cost", "", "is left alone, since costs are the same at all times"},
};

const char *sspd_field_name(sspd_field field) {
    return (size_t)field < SSPD_FIELD_COUNT ? FIELDS[field].name : NULL;
}

const char *sspd_usual_headings(sspd_field field, bool tntp) {
    if (tntp && (field == SSPD_FIELD_COST || field == SSPD_FIELD_MEAN)) {
        return field == SSPD_FIELD_COST ? "length" : "freeflowtime fftt ftime|time";
    }
    return FIELDS[field].headings != NULL ? FIELDS[field].headings : "";
}

const sspd_caution *sspd_caution_of(sspd_table_kind kind, const char *key) {
    for (size_t at = 0; at < sizeof CAUTIONS / sizeof *CAUTIONS; at++) {
        if (CAUTIONS[at].kind == kind && sspd_is_among(key, CAUTIONS[at].headings)) {
            return &CAUTIONS[at];
        }
    }
    return NULL;
}
