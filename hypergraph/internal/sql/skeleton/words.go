package skeleton

// This file has the vocabulary of the dialects.

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}

var (
	// reserved words are never a bare column or alias. Any other keyword is one only where what follows it fits.
	reserved = set(`select from where having union intersect except into on using join inner cross natural as and or
		not when then else in is between distinct straight_join`)

	starters = set(scan.Starters)

	// mentioning verbs name kinds of statements without making one, as in GRANT SELECT, UPDATE.
	mentioning = set("grant revoke deny audit noaudit comment lock vacuum")
	// notAfterVerb follow such a mention, as in ON UPDATE CASCADE, and never the verb of a statement.
	notAfterVerb = set(`on of to , as using set cascade restrict no statistics current_timestamp nowait skip join range
		table and`)
	// afterAlias shows that a word which could start a statement is an alias.
	afterAlias = set(", from on using where join")
	// definitionOptions follow the WITH in the head of a view or routine.
	definitionOptions = set("schemabinding encryption view_metadata recompile execute exec native_compilation")

	setOperators = set("union intersect except minus")
	joinWords    = set(`inner left right full outer cross natural semi anti asof positional global any all array hash
		loop merge remote directed paste`)
	outerWords      = set("left right full outer anti asof")
	selectModifiers = set(`all straight_join high_priority sql_small_result sql_big_result sql_buffer_result sql_cache
		sql_no_cache sql_calc_found_rows`)
	orderModifiers = set("asc desc nulls first last")

	tailWords     = set("order limit offset fetch")
	afterWithAs   = set("( not materialized")
	valueSigns    = set("( ? $ : % - { &")
	templateSigns = set("{ & &&")
	signsInNames  = set("- / * @")

	comparisons = set("= == <=> *= =* < > <= >= <> != ^=")
	equalSigns  = set("= == <=> *= =*")
	matchWords  = set("like ilike rlike regexp glob match similar sounds member overlaps containing")
	negatable   = set("in between null")
	afterValue  = set("collate at placing for isnull notnull")
	infixWords  = set("div mod")
	prefixes    = set("+ - ~ ! @ @@ | || prior connect_by_root binary variadic")

	constants = set(`true false default current_date current_time current_timestamp localtime
		localtimestamp current_user session_user system_user current_role current_schema current_catalog sysdate
		systimestamp`)
	timeUnits = set(`year quarter month week day hour minute second millisecond microsecond nanosecond years quarters
		months weeks days hours minutes seconds milliseconds microseconds year_month day_hour day_minute day_second
		hour_minute hour_second minute_second second_microsecond`)
	// dateParts stand bare among the arguments of a function such as DATEDIFF, beside the timeUnits.
	dateParts = set(`epoch isoweek isoyear dayofweek dayofyear dow doy isodow weekday decade century yy yyyy qq
		mm wk ww dd dw dy hh mi ss ms`)
	types = set(`date time timestamp timestamptz datetime datetime2 smalldatetime json jsonb numeric bignumeric decimal
		uuid char nchar varchar nvarchar int integer bigint smallint tinyint float real money bit varbinary xml
		uniqueidentifier`)
	typeContinuations = set("precision varying unsigned signed")
	generics          = set("array struct map range")

	// fillers stand between the expressions within the brackets of a call or a window.
	fillers = set(`by all unique partition order group rows range groups unbounded current both leading trailing
		fn nulls row key value name limit with`)
	keywordPairs = set("rows_between range_between groups_between both_from leading_from trailing_from")

	aggregates = set(`count count_big countif count_if sum avg mean min max median mode total product corr every
		any_value arbitrary group_concat listagg list histogram bool_and bool_or logical_and logical_or bit_and
		bit_or bit_xor max_by min_by arg_max arg_min argmax argmin collect_list collect_set variance stdev stdevp
		var varp kurtosis skew skewness wm_concat hll grouping`)
	aggregatePrefixes = strings.Fields("approx_ stddev var_ covar_ regr_ percentile quantile json_group_")
	volatile          = set("rand random newid uuid gen_random_uuid generate_uuid nextval")
)

func isAggregate(function string) bool {
	for _, prefix := range aggregatePrefixes {
		if strings.HasPrefix(function, prefix) {
			return true
		}
	}
	return aggregates[function] || strings.HasSuffix(function, "agg")
}
