#include "language/vocabulary.h"

bool vocabulary_lists(const char *list, Bytes word)
{
    for (const char *at = list; at && word.data[0] && (at = strchr(at, word.data[0])); at++)
        if ((at == list || at[-1] == ' ') && strcspn(at, " ") == word.size &&
            memcmp(at, word.data, word.size) == 0)
            return true;
    return false;
}

#define DOLLARS .variables = "$", .expands_strings = true
#define USUAL_CODE .capitals_are_types = true, .has_calls = true
#define FLOW "break case continue default do else for if return switch while "
#define EXCEPTIONS "catch finally throw try "

#define C_KEYWORDS                                                                                 \
    FLOW "auto const enum extern goto inline register restrict sizeof static struct typedef "      \
         "union volatile "
#define C_TYPES                                                                                    \
    "bool char double float int long short signed unsigned void size_t ssize_t ptrdiff_t off_t "   \
    "intptr_t uintptr_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t wchar_t"

const Vocabulary vocabulary_c = {.keywords = C_KEYWORDS "_Atomic _Noreturn _Static_assert",
                                 .types = C_TYPES,
                                 .constants = "true false NULL",
                                 .commands = "#",
                                 USUAL_CODE};

const Vocabulary vocabulary_cpp = {
    .keywords = C_KEYWORDS
    "alignas alignof catch class co_await co_return co_yield concept const_cast consteval "
    "constexpr decltype delete dynamic_cast explicit final friend mutable namespace new noexcept "
    "operator override private protected public reinterpret_cast requires static_assert "
    "static_cast template this throw try typeid typename using virtual",
    .types = C_TYPES,
    .constants = "true false nullptr NULL",
    .commands = "#@",
    USUAL_CODE};

const Vocabulary vocabulary_csharp = {
    .keywords = FLOW EXCEPTIONS
    "abstract as async await base checked class const delegate enum event explicit extern fixed "
    "foreach get goto implicit in init interface internal is lock nameof namespace new operator "
    "out override params partial private protected public readonly record ref sealed set sizeof "
    "static struct this typeof unchecked unsafe using var virtual volatile when where yield",
    .types = "bool byte char decimal double dynamic float int long object sbyte short string uint "
             "ulong ushort void",
    .constants = "true false null",
    .commands = "#",
    USUAL_CODE};

const Vocabulary vocabulary_java = {
    .keywords = FLOW EXCEPTIONS
    "abstract assert class enum extends final implements import instanceof interface native new "
    "package permits private protected public record sealed static super synchronized this throws "
    "transient var volatile yield",
    .types = "boolean byte char double float int long short void",
    .constants = "true false null",
    .commands = "@",
    USUAL_CODE};

const Vocabulary vocabulary_kotlin = {
    .keywords = EXCEPTIONS
    "abstract annotation as break by class companion const constructor continue data do else enum "
    "for fun if import in infix init inline inner interface internal is lateinit object open "
    "operator out override package private protected public reified return sealed super suspend "
    "this typealias val var vararg when where while",
    .constants = "true false null",
    .commands = "@",
    USUAL_CODE};

const Vocabulary vocabulary_scala = {
    .keywords = EXCEPTIONS
    "abstract case class def do else enum extends final for given if implicit import lazy match "
    "new object override package private protected return sealed super then this trait type using "
    "val var while with yield",
    .constants = "true false null",
    .commands = "@",
    USUAL_CODE};

const Vocabulary vocabulary_swift = {
    .keywords =
        FLOW "actor any as associatedtype async await catch class convenience defer deinit enum "
             "extension fallthrough fileprivate final func guard import in init inout internal is "
             "lazy let mutating open operator override private protocol public repeat required "
             "rethrows self some static struct subscript super throw throws try typealias var weak "
             "where",
    .constants = "true false nil",
    .commands = "@#",
    USUAL_CODE};

const Vocabulary vocabulary_go = {
    .keywords = "break case chan const continue default defer else fallthrough for func go goto if "
                "import interface map package range return select struct switch type var",
    .types = "any bool byte complex64 complex128 error float32 float64 int int8 int16 int32 int64 "
             "rune string uint uint8 uint16 uint32 uint64 uintptr",
    .constants = "true false iota nil",
    .has_calls = true};

const Vocabulary vocabulary_rust = {
    .keywords = "as async await break const continue crate dyn else enum extern fn for if impl in "
                "let loop match mod move mut pub ref return self static struct super trait type "
                "unsafe use where while",
    .types = "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize",
    .constants = "true false",
    USUAL_CODE};

const Vocabulary vocabulary_dart = {
    .keywords = FLOW EXCEPTIONS
    "abstract as assert async await class const covariant enum export extends extension external "
    "factory final get implements import in is late library mixin new on operator part required "
    "rethrow sealed set static super this typedef var with yield",
    .types = "bool double dynamic int num void",
    .name_bytes = "$",
    .constants = "true false null",
    .commands = "@",
    USUAL_CODE};

const Vocabulary vocabulary_zig = {
    .keywords = "align and asm break callconv catch comptime const continue defer else enum "
                "errdefer error export extern fn for if inline noalias noinline opaque or orelse "
                "packed pub return struct switch test threadlocal try union unreachable var "
                "volatile while",
    .types = "anyerror anyopaque anytype bool f16 f32 f64 i8 i16 i32 i64 i128 isize noreturn type "
             "u8 u16 u32 u64 u128 usize void",
    .constants = "true false null undefined",
    .commands = "@",
    USUAL_CODE};

const Vocabulary vocabulary_haskell = {
    .keywords = "case class data default deriving do else family forall foreign hiding if import "
                "in infix infixl infixr instance let module newtype of qualified then type where",
    .constants = "True False",
    .name_bytes = "'",
    .capitals_are_types = true};

const Vocabulary vocabulary_tcl = {
    .keywords = "append array break catch continue dict else elseif error eval expr finally for "
                "foreach global if incr lappend method namespace package proc return set source "
                "switch try unset uplevel upvar variable while",
    .name_bytes = "-.:",
    DOLLARS};

const Vocabulary vocabulary_r = {.keywords = "break else for function if in next repeat while",
                                 .constants = "TRUE FALSE NULL NA NaN Inf",
                                 .name_bytes = ".",
                                 .has_calls = true};

const Vocabulary vocabulary_proto = {
    .keywords = "edition enum extend extensions import map message oneof option optional package "
                "repeated required reserved returns rpc service stream syntax to",
    .types = "bool bytes double fixed32 fixed64 float int32 int64 sfixed32 sfixed64 sint32 sint64 "
             "string uint32 uint64",
    .constants = "true false",
    .capitals_are_types = true};

const Vocabulary vocabulary_dts = {.name_bytes = "-,#@", .variables = "&", .key_ends = "="};

const Vocabulary vocabulary_terraform = {
    .keywords = "data dynamic for if import in locals module moved output provider resource "
                "terraform variable",
    .types = "any bool number string",
    .constants = "true false null",
    .name_bytes = "-",
    .key_ends = "=",
    .has_calls = true};

const Vocabulary vocabulary_nix = {.keywords =
                                       "assert else if import in inherit let or rec then with",
                                   .constants = "true false null",
                                   .name_bytes = "-'",
                                   .key_ends = "="};

const Vocabulary vocabulary_dockerfile = {
    .keywords = "ADD ARG AS CMD COPY ENTRYPOINT ENV EXPOSE FROM HEALTHCHECK LABEL MAINTAINER "
                "ONBUILD RUN SHELL STOPSIGNAL USER VOLUME WORKDIR",
    .name_bytes = "-./:",
    DOLLARS,
    .has_no_numbers = true};

const Vocabulary vocabulary_python = {
    .keywords = "and as assert async await break class continue def del elif else except finally "
                "for from global if import in is lambda nonlocal not or pass raise return try "
                "while with yield",
    .types = "bool bytes dict float int list object set str tuple",
    .constants = "True False None",
    .commands = "@",
    USUAL_CODE};

const Vocabulary vocabulary_ruby = {
    .keywords = "alias and begin break case class def do else elsif end ensure extend for if in "
                "include module next not or private protected raise redo require rescue retry "
                "return self super then undef unless until when while yield",
    .constants = "true false nil",
    .variables = "@$",
    USUAL_CODE};

const Vocabulary vocabulary_perl = {
    .keywords = "and cmp defined die do else elsif eq eval for foreach ge grep gt if join last le "
                "local lt map my ne next no not or our package print push redo require return "
                "shift split sub undef unless until use while",
    .variables = "$@%",
    .expands_strings = true,
    USUAL_CODE};

const Vocabulary vocabulary_php = {
    .keywords = FLOW EXCEPTIONS
    "abstract and as class clone const declare echo elseif empty endforeach endif endwhile enum "
    "extends final fn foreach function global implements include include_once instanceof "
    "interface isset list match namespace new or parent php print private protected public "
    "readonly require require_once self static trait unset use var yield",
    .types = "array bool callable float int iterable mixed never object string void",
    .constants = "true false null",
    DOLLARS,
    .ignores_case = true,
    USUAL_CODE};

const Vocabulary vocabulary_lua = {
    .keywords = "and break do else elseif end for function goto if in local not or repeat return "
                "then until while",
    .constants = "true false nil",
    .has_calls = true};

#define JAVASCRIPT_KEYWORDS                                                                        \
    FLOW EXCEPTIONS "as async await class const debugger delete export extends from function "     \
                    "import in instanceof let new of static super this typeof var void yield "
#define JAVASCRIPT                                                                                 \
    .constants = "true false null undefined NaN Infinity", .name_bytes = "$", .commands = "@",     \
    USUAL_CODE

const Vocabulary vocabulary_javascript = {.keywords = JAVASCRIPT_KEYWORDS, JAVASCRIPT};

const Vocabulary vocabulary_typescript = {
    .keywords = JAVASCRIPT_KEYWORDS "abstract declare enum implements infer interface is keyof "
                                    "namespace override private protected public readonly "
                                    "satisfies type",
    .types = "any bigint boolean never number object string symbol unknown",
    JAVASCRIPT};

const Vocabulary vocabulary_shell = {
    .keywords = "break case continue declare do done elif else esac eval exec exit export fi for "
                "function if in local readonly return select set shift source then trap unset "
                "until while",
    .name_bytes = "-./",
    DOLLARS,
    .has_calls = true};

const Vocabulary vocabulary_sql = {
    .keywords =
        "add all alter and as asc begin between by cascade case check column commit constraint "
        "create cross database declare default delete desc distinct drop else end exists foreign "
        "from full function grant group having if in index inner insert into is join key language "
        "left like limit not offset on or order outer over primary references replace return "
        "returning returns right rollback schema select sequence set table then to trigger union "
        "unique update using values view when where with",
    .types = "bigint blob boolean char date decimal double float int integer json jsonb numeric "
             "real serial smallint text time timestamp uuid varchar",
    .constants = "true false null",
    .ignores_case = true,
    .has_calls = true};

const Vocabulary vocabulary_tag = {.name_bytes = "-:", .key_ends = "="};

const Vocabulary vocabulary_css = {
    .name_bytes = "-%#", .commands = "@!.", .variables = "$", .key_ends = ":", .has_calls = true};

const Vocabulary vocabulary_json = {.constants = "true false null", .key_ends = ":"};

const Vocabulary vocabulary_yaml = {.constants = "true false null yes no",
                                    .name_bytes = "-./",
                                    .key_ends = ":",
                                    .ignores_case = true,
                                    .values_are_text = true};

const Vocabulary vocabulary_settings = {
    .constants = "true false", .name_bytes = "-.", .key_ends = "=", .values_are_text = true};

const Vocabulary vocabulary_make = {
    .keywords = "define else endef endif export ifdef ifeq ifndef ifneq include -include override",
    .name_bytes = "-./%",
    DOLLARS,
    .key_ends = ":=+?",
    .has_no_numbers = true};

const Vocabulary vocabulary_cmake = {
    .keywords = "and break continue else elseif endforeach endfunction endif endmacro endwhile "
                "foreach function if macro not or return while",
    .constants = "on off true false",
    .name_bytes = "-./",
    DOLLARS,
    .ignores_case = true,
    .has_calls = true};

const Vocabulary vocabulary_tex = {.commands = "\\", .has_no_numbers = true};
const Vocabulary vocabulary_formula = {.variables = "\\"};
