// The part of the Spark Connect protocol that this client uses, with nested messages flattened.
// A test holds every field's number and type against the definitions in Spark's own jar.

const TYPES = `
message Empty {}
message DataType {
  oneof kind {
    Empty null = 1; Empty binary = 2; Empty boolean = 3; Empty byte = 4; Empty short = 5; Empty integer = 6;
    Empty long = 7; Empty float = 8; Empty double = 9; DecimalType decimal = 10; Empty string = 11;
    Empty char = 12; Empty var_char = 13; Empty date = 14; Empty timestamp = 15; Empty timestamp_ntz = 16;
    Empty calendar_interval = 17; IntervalType year_month_interval = 18; IntervalType day_time_interval = 19;
    ArrayType array = 20; StructType struct = 21; MapType map = 22; Empty udt = 23;
    Empty variant = 25; Empty geometry = 26; Empty geography = 27; TimeType time = 28;
    TimeType timestamp_ntz_nanos = 29; TimeType timestamp_ltz_nanos = 30;
  }
}
message DecimalType { optional int32 scale = 1; optional int32 precision = 2; }
message TimeType { optional int32 precision = 1; }
message IntervalType { optional int32 start_field = 1; optional int32 end_field = 2; }
message ArrayType { DataType element_type = 1; bool contains_null = 2; }
message MapType { DataType key_type = 1; DataType value_type = 2; bool value_contains_null = 3; }
message StructType { repeated StructField fields = 1; }
message StructField { string name = 1; DataType data_type = 2; bool nullable = 3; optional string metadata = 4; }
`;

const EXPRESSIONS = `
message Expression {
  oneof expr_type {
    Literal literal = 1; Attribute unresolved_attribute = 2; Function unresolved_function = 3;
    ExpressionString expression_string = 4; Star unresolved_star = 5; Alias alias = 6; Cast cast = 7;
    SortOrder sort_order = 9; Lambda lambda_function = 10; Window window = 11; Extract unresolved_extract_value = 12;
    UpdateFields update_fields = 13; LambdaVariable unresolved_named_lambda_variable = 14;
    InlineFunction common_inline_user_defined_function = 15; NamedArgument named_argument_expression = 17;
    Subquery subquery_expression = 21;
  }
}
message Subquery { int64 plan_id = 1; SubqueryType subquery_type = 2; }
enum SubqueryType { SUBQUERY_TYPE_UNKNOWN = 0; SUBQUERY_TYPE_SCALAR = 1; SUBQUERY_TYPE_EXISTS = 2; }
message Literal {
  oneof literal_type {
    DataType null = 1; bytes binary = 2; bool boolean = 3; int32 byte = 4; int32 short = 5; int32 integer = 6;
    int64 long = 7; float float = 10; double double = 11; Decimal decimal = 12; string string = 13; int32 date = 16;
    int64 timestamp = 17; int64 timestamp_ntz = 18; CalendarInterval calendar_interval = 19;
    int32 year_month_interval = 20; int64 day_time_interval = 21;
    ArrayLiteral array = 22; StructLiteral struct = 24;
  }
}
message Decimal { string value = 1; optional int32 precision = 2; optional int32 scale = 3; }
message ArrayLiteral { DataType element_type = 1; repeated Literal elements = 2; }
message CalendarInterval { int32 months = 1; int32 days = 2; int64 microseconds = 3; }
message StructLiteral { DataType struct_type = 1; repeated Literal elements = 2; }
message Attribute { string unparsed_identifier = 1; optional int64 plan_id = 2; }
message Function { string function_name = 1; repeated Expression arguments = 2; bool is_distinct = 3; }
message ExpressionString { string expression = 1; }
message Star { optional string unparsed_target = 1; optional int64 plan_id = 2; }
message Alias { Expression expr = 1; repeated string name = 2; optional string metadata = 3; }
message Cast { Expression expr = 1; DataType type = 2; EvalMode eval_mode = 4; }
enum EvalMode { EVAL_MODE_UNSPECIFIED = 0; EVAL_MODE_TRY = 3; }
message SortOrder { Expression child = 1; SortDirection direction = 2; NullOrdering null_ordering = 3; }
enum SortDirection { SORT_DIRECTION_UNSPECIFIED = 0; SORT_DIRECTION_ASCENDING = 1; SORT_DIRECTION_DESCENDING = 2; }
enum NullOrdering { SORT_NULLS_UNSPECIFIED = 0; SORT_NULLS_FIRST = 1; SORT_NULLS_LAST = 2; }
message Lambda { Expression function = 1; repeated LambdaVariable arguments = 2; }
message LambdaVariable { repeated string name_parts = 1; }
message Window {
  Expression window_function = 1; repeated Expression partition_spec = 2; repeated SortOrder order_spec = 3;
  WindowFrame frame_spec = 4;
}
message WindowFrame { FrameType frame_type = 1; FrameBoundary lower = 2; FrameBoundary upper = 3; }
enum FrameType { FRAME_TYPE_UNDEFINED = 0; FRAME_TYPE_ROW = 1; FRAME_TYPE_RANGE = 2; }
message FrameBoundary { oneof boundary { bool current_row = 1; bool unbounded = 2; Expression value = 3; } }
message Extract { Expression child = 1; Expression extraction = 2; }
message UpdateFields { Expression struct_expression = 1; string field_name = 2; Expression value_expression = 3; }
message NamedArgument { string key = 1; Expression value = 2; }
message InlineFunction {
  string function_name = 1; bool deterministic = 2; repeated Expression arguments = 3; PythonUdf python_udf = 4;
}
message PythonUdf { DataType output_type = 1; int32 eval_type = 2; bytes command = 3; string python_ver = 4; }
`;

const RELATIONS = `
message Relation {
  RelationCommon common = 1;
  oneof rel_type {
    Read read = 2; Project project = 3; Filter filter = 4; Join join = 5; SetOperation set_op = 6; Sort sort = 7;
    Limit limit = 8; Aggregate aggregate = 9; Sql sql = 10; LocalRelation local_relation = 11; Sample sample = 12;
    Offset offset = 13; Deduplicate deduplicate = 14; Range range = 15; SubqueryAlias subquery_alias = 16;
    Repartition repartition = 17; ToDf to_df = 18; Renames with_columns_renamed = 19; Drop drop = 21; Limit tail = 22;
    WithColumns with_columns = 23; Hint hint = 24; Unpivot unpivot = 25; RepartitionBy repartition_by_expression = 27;
    MapPartitions map_partitions = 28; RemoteRelation cached_remote_relation = 37; WithRelations with_relations = 41;
    LateralJoin lateral_join = 44;
    ChunkedRelation chunked_cached_local_relation = 45; Fill fill_na = 90; DropNa drop_na = 91; Replace replace = 92;
    Summary summary = 100; Describe describe = 102; Catalog catalog = 200;
  }
}
message RelationCommon { optional int64 plan_id = 2; }
message Catalog { DropTempView drop_temp_view = 15; }
message DropTempView { string view_name = 1; }
message Read { oneof read_type { NamedTable named_table = 1; DataSource data_source = 2; } }
message NamedTable { string unparsed_identifier = 1; }
message DataSource {
  optional string format = 1; optional string schema = 2; map<string, string> options = 3; repeated string paths = 4;
}
message Project { Relation input = 1; repeated Expression expressions = 3; }
message Filter { Relation input = 1; Expression condition = 2; }
message Join {
  Relation left = 1; Relation right = 2; Expression join_condition = 3; JoinType join_type = 4;
  repeated string using_columns = 5;
}
message LateralJoin { Relation left = 1; Relation right = 2; Expression join_condition = 3; JoinType join_type = 4; }
message WithRelations { Relation root = 1; repeated Relation references = 2; }
message RemoteRelation { string relation_id = 1; }
enum JoinType {
  JOIN_TYPE_UNSPECIFIED = 0; JOIN_TYPE_INNER = 1; JOIN_TYPE_FULL_OUTER = 2; JOIN_TYPE_LEFT_OUTER = 3;
  JOIN_TYPE_RIGHT_OUTER = 4; JOIN_TYPE_LEFT_ANTI = 5; JOIN_TYPE_LEFT_SEMI = 6; JOIN_TYPE_CROSS = 7;
}
message SetOperation {
  Relation left_input = 1; Relation right_input = 2; SetOpType set_op_type = 3; optional bool is_all = 4;
  optional bool by_name = 5; optional bool allow_missing_columns = 6;
}
enum SetOpType { SET_OP_TYPE_UNSPECIFIED = 0; SET_OP_TYPE_INTERSECT = 1; SET_OP_TYPE_UNION = 2; SET_OP_TYPE_EXCEPT = 3; }
message Sort { Relation input = 1; repeated SortOrder order = 2; optional bool is_global = 3; }
message Limit { Relation input = 1; int32 limit = 2; }
message Offset { Relation input = 1; int32 offset = 2; }
message Aggregate {
  Relation input = 1; GroupType group_type = 2; repeated Expression grouping_expressions = 3;
  repeated Expression aggregate_expressions = 4; Pivot pivot = 5; repeated GroupingSet grouping_sets = 6;
}
message GroupingSet { repeated Expression grouping_set = 1; }
enum GroupType {
  GROUP_TYPE_UNSPECIFIED = 0; GROUP_TYPE_GROUPBY = 1; GROUP_TYPE_ROLLUP = 2; GROUP_TYPE_CUBE = 3; GROUP_TYPE_PIVOT = 4;
  GROUP_TYPE_GROUPING_SETS = 5;
}
message Pivot { Expression col = 1; repeated Literal values = 2; }
message Sql { string query = 1; map<string, Expression> named_arguments = 4; repeated Expression pos_arguments = 5; }
message LocalRelation { optional bytes data = 1; optional string schema = 2; }
message ChunkedRelation { repeated string dataHashes = 1; optional string schemaHash = 2; }
message Sample {
  Relation input = 1; double lower_bound = 2; double upper_bound = 3; optional bool with_replacement = 4;
  optional int64 seed = 5;
}
message Deduplicate { Relation input = 1; repeated string column_names = 2; optional bool all_columns_as_keys = 3; }
message Range { optional int64 start = 1; int64 end = 2; int64 step = 3; optional int32 num_partitions = 4; }
message SubqueryAlias { Relation input = 1; string alias = 2; }
message Repartition { Relation input = 1; int32 num_partitions = 2; optional bool shuffle = 3; }
message RepartitionBy { Relation input = 1; repeated Expression partition_exprs = 2; optional int32 num_partitions = 3; }
message ToDf { Relation input = 1; repeated string column_names = 2; }
message Renames { Relation input = 1; repeated Rename renames = 3; }
message Rename { string col_name = 1; string new_col_name = 2; }
message Drop { Relation input = 1; repeated Expression columns = 2; repeated string column_names = 3; }
message WithColumns { Relation input = 1; repeated Alias aliases = 2; }
message Hint { Relation input = 1; string name = 2; repeated Expression parameters = 3; }
message Unpivot {
  Relation input = 1; repeated Expression ids = 2; UnpivotValues values = 3; string variable_column_name = 4;
  string value_column_name = 5;
}
message UnpivotValues { repeated Expression values = 1; }
message MapPartitions { Relation input = 1; InlineFunction func = 2; }
message Fill { Relation input = 1; repeated string cols = 2; repeated Literal values = 3; }
message DropNa { Relation input = 1; repeated string cols = 2; optional int32 min_non_nulls = 3; }
message Replace { Relation input = 1; repeated string cols = 2; repeated Replacement replacements = 3; }
message Replacement { Literal old_value = 1; Literal new_value = 2; }
message Summary { Relation input = 1; repeated string statistics = 2; }
message Describe { Relation input = 1; repeated string cols = 2; }
`;

const COMMANDS = `
message Plan { oneof op_type { Relation root = 1; Command command = 2; } }
message Command {
  oneof command_type {
    InlineFunction register_function = 1; Write write_operation = 2; CreateView create_dataframe_view = 3;
    SqlCommand sql_command = 5; Checkpoint checkpoint_command = 14;
  }
}
message Checkpoint { Relation relation = 1; bool local = 2; bool eager = 3; }
message CheckpointResult { RemoteRelation relation = 1; }
message SqlCommand { Relation input = 6; }
message CreateView { Relation input = 1; string name = 2; bool replace = 4; }
message Write {
  Relation input = 1; optional string source = 2; oneof save_type { string path = 3; SaveTable table = 4; }
  SaveMode mode = 5; repeated string partitioning_columns = 7; map<string, string> options = 9;
}
message SaveTable { string table_name = 1; TableSaveMethod save_method = 2; }
enum TableSaveMethod {
  TABLE_SAVE_METHOD_UNSPECIFIED = 0; TABLE_SAVE_METHOD_SAVE_AS_TABLE = 1; TABLE_SAVE_METHOD_INSERT_INTO = 2;
}
enum SaveMode {
  SAVE_MODE_UNSPECIFIED = 0; SAVE_MODE_APPEND = 1; SAVE_MODE_OVERWRITE = 2; SAVE_MODE_ERROR_IF_EXISTS = 3;
  SAVE_MODE_IGNORE = 4;
}
`;

const CALLS = `
message UserContext { string user_id = 1; }
message ExecutePlanRequest {
  string session_id = 1; UserContext user_context = 2; Plan plan = 3; optional string client_type = 4;
  repeated RequestOption request_options = 5; optional string operation_id = 6;
  optional string client_observed_server_side_session_id = 8;
}
message RequestOption { ReattachOptions reattach_options = 1; }
message ReattachOptions { bool reattachable = 1; }
message ReattachExecuteRequest {
  string session_id = 1; UserContext user_context = 2; string operation_id = 3; optional string client_type = 4;
  optional string last_response_id = 5; optional string client_observed_server_side_session_id = 6;
}
message ExecutePlanResponse {
  ArrowBatch arrow_batch = 2; SqlCommandResult sql_command_result = 5; DataType schema = 7; string response_id = 13;
  Empty result_complete = 14; string server_side_session_id = 15; Progress execution_progress = 18;
  CheckpointResult checkpoint_command_result = 19;
}
message ArrowBatch { int64 row_count = 1; bytes data = 2; optional int64 start_offset = 3; }
message SqlCommandResult { Relation relation = 1; }
message Progress { repeated Stage stages = 1; }
message Stage { int64 num_tasks = 2; int64 num_completed_tasks = 3; }
message ReleaseExecuteRequest {
  string session_id = 1; UserContext user_context = 2; string operation_id = 3; Empty release_all = 5;
}
message InterruptRequest {
  string session_id = 1; UserContext user_context = 2; InterruptType interrupt_type = 4;
  optional string operation_id = 6;
}
enum InterruptType { INTERRUPT_TYPE_UNSPECIFIED = 0; INTERRUPT_TYPE_OPERATION_ID = 3; }
message ReleaseSessionRequest { string session_id = 1; UserContext user_context = 2; }

message AnalyzePlanRequest {
  string session_id = 1; UserContext user_context = 2; optional string client_type = 3;
  oneof analyze {
    OfPlan schema = 4; Explain explain = 5; Empty spark_version = 10; Persist persist = 14; Unpersist unpersist = 15;
  }
  optional string client_observed_server_side_session_id = 17;
}
message OfPlan { Plan plan = 1; }
message Explain { Plan plan = 1; ExplainMode explain_mode = 2; }
enum ExplainMode { EXPLAIN_MODE_UNSPECIFIED = 0; EXPLAIN_MODE_SIMPLE = 1; EXPLAIN_MODE_EXTENDED = 2; }
message Persist { Relation relation = 1; StorageLevel storage_level = 2; }
message StorageLevel {
  bool use_disk = 1; bool use_memory = 2; bool use_off_heap = 3; bool deserialized = 4; int32 replication = 5;
}
message Unpersist { Relation relation = 1; }
message AnalyzePlanResponse {
  SchemaResult schema = 2; ExplainResult explain = 3; VersionResult spark_version = 8; string server_side_session_id = 15;
}
message VersionResult { string version = 1; }
message SchemaResult { DataType schema = 1; }
message ExplainResult { string explain_string = 1; }

message ConfigRequest {
  string session_id = 1; UserContext user_context = 2; ConfigOperation operation = 3; optional string client_type = 4;
  optional string client_observed_server_side_session_id = 8;
}
message ConfigOperation { oneof op_type { Pairs set = 1; Keys get_option = 4; Keys unset = 6; } }
message Pairs { repeated KeyValue pairs = 1; }
message Keys { repeated string keys = 1; }
message KeyValue { string key = 1; optional string value = 2; }
message ConfigResponse { repeated KeyValue pairs = 2; string server_side_session_id = 4; }

message AddArtifactsRequest {
  string session_id = 1; UserContext user_context = 2;
  oneof payload { Artifacts batch = 3; BeginArtifact begin_chunk = 4; Chunk chunk = 5; }
  optional string client_observed_server_side_session_id = 7;
}
message Artifacts { repeated Artifact artifacts = 1; }
message Artifact { string name = 1; Chunk data = 2; }
message BeginArtifact { string name = 1; int64 total_bytes = 2; int64 num_chunks = 3; Chunk initial_chunk = 4; }
message Chunk { bytes data = 1; int64 crc = 2; }
message AddArtifactsResponse { repeated ArtifactSummary artifacts = 1; }
message ArtifactSummary { bool is_crc_successful = 2; }

message FetchErrorDetailsRequest { string session_id = 1; UserContext user_context = 2; string error_id = 3; }
message FetchErrorDetailsResponse { repeated ServerError errors = 2; }
message ServerError { repeated string error_type_hierarchy = 1; string message = 2; Throwable spark_throwable = 5; }
message Throwable { optional string error_class = 1; map<string, string> message_parameters = 2; optional string sql_state = 4; }

// What gRPC carries in the trailer of a failed call.
message Status { repeated Any details = 3; }
message Any { string type_url = 1; bytes value = 2; }
message ErrorInfo { map<string, string> metadata = 3; }
`;

export const MESSAGES = `syntax = "proto3";${TYPES}${EXPRESSIONS}${RELATIONS}${COMMANDS}${CALLS}`;
