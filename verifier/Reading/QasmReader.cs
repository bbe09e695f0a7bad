using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Sprache;
using Code = System.Collections.Generic.IEnumerable<Qplc.Verifier.Reading.Instruction>;

namespace Qplc.Verifier.Reading;

/// <summary>Reads the part of OpenQASM 3 that docs/verification.md lists into flat code. Anything else is refused, never skipped.</summary>
internal sealed class QasmReader
{
    private const int Unreadable = 3001;
    private const int LargestRegister = 1_000_000;

    private static readonly HashSet<string> Keywords =
    [
        .. "OPENQASM include qubit bit bool output if else while reset measure barrier true false".Split(' '),
    ];

    private readonly OrderedDictionary<string, Declaration> declared = [];
    private readonly Lexer lexer;
    private readonly Parser<Token> name;
    private readonly Parser<IOption<Token>> index;
    private readonly Parser<Test> test;
    private readonly Parser<Code> statement;
    private int cells;

    private QasmReader(SourceText source)
    {
        lexer = new(source, Unreadable);
        name = lexer.Name(Keywords, "μπ");
        index = lexer.Integer.Contained(lexer.Symbol("["), lexer.Symbol("]")).Optional();
        test = TestRule();
        statement = Compound().Or(Simple().Then(code => lexer.Symbol(";").Return(code)));
    }

    public static QasmProgram Read(SourceText source)
    {
        QasmReader reader = new(source);
        var code = reader.lexer.ParseAll(reader.Declaration().Or(reader.statement).Many());
        return new([.. reader.declared.Values], [.. code.SelectMany(part => part)]);
    }

    private static Code Emit(Instruction[] code) => code.AsEnumerable();

    private static DiagnosticException Error(Token token, string message) => DiagnosticException.Error(Unreadable, token.Span, message);

    private static int Below(Token number, int limit) =>
        int.TryParse(number.Text, CultureInfo.InvariantCulture, out var value) && value < limit
            ? value
            : throw Error(number, $"this must be below {limit}");

    /// <summary>One row of operands for each cell of the registers among them.</summary>
    private static List<int[]> Broadcast(Token place, params ImmutableArray<int[]> operands)
    {
        var size = operands.Max(operand => operand.Length);
        List<int[]> rows = operands.All(operand => operand.Length == 1 || operand.Length == size)
            ? [.. Enumerable.Range(0, size).Select(i => operands.Select(operand => operand[i % operand.Length]).ToArray())]
            : throw Error(place, "these registers differ in size");
        return rows.All(row => row.Distinct().Count() == row.Length) ? rows : throw Error(place, "one qubit is given twice");
    }

    private Parser<T> After<T>(string symbol, Parser<T> rest) => lexer.Symbol(symbol).Then(_ => rest);

    private Parser<int[]> Operand(bool isQuantum) => from variable in name from at in index select Cells(variable, at, isQuantum);

    private int[] Cells(Token variable, IOption<Token> at, bool isQuantum) =>
        declared.TryGetValue(variable.Text, out var found) && found.IsQuantum == isQuantum
            ? at.IsEmpty
                ? [.. found.Cells]
                : [found.First + Below(at.Get(), found.Size)]
            : throw Error(variable, $"'{variable.Text}' is not a declared {(isQuantum ? "qubit" : "bit")}");

    private Parser<Code> Declaration()
    {
        var variable =
            from output in lexer.Symbol("output").Optional()
            from type in lexer.Symbol("qubit").Or(lexer.Symbol("bit")).Or(lexer.Symbol("bool"))
            from size in index
            from given in name
            from code in Declare(given, type.Text == "qubit", size, output.IsDefined)
            select code;
        var preamble = After(
                "OPENQASM",
                lexer.Decimal.Select(version => version.Text[0] == '3' ? version : throw Error(version, "only OpenQASM 3 is read"))
            )
            .Or(
                After(
                    "include",
                    lexer.Quoted.Select(file =>
                        file.Text == "\"stdgates.inc\"" ? file : throw Error(file, "only stdgates.inc can be included")
                    )
                )
            );
        return variable.Or(preamble.Return<Token, Code>([])).Then(code => lexer.Symbol(";").Return(code));
    }

    private Parser<Code> Declare(Token variable, bool isQuantum, IOption<Token> size, bool isOutput)
    {
        Declaration declaration = new(variable.Text, isQuantum, cells, size.IsEmpty ? 1 : Below(size.Get(), LargestRegister), isOutput);
        if (declaration.Size == 0 || !declared.TryAdd(variable.Text, declaration))
            throw Error(variable, $"'{variable.Text}' is empty, or is declared twice");
        cells += declaration.Size;
        return isQuantum ? Parse.Return<Code>([]) : After("=", Value(variable, [.. declaration.Cells])).Or(Parse.Return<Code>([]));
    }

    private Parser<Code> Value(Token place, int[] bits) =>
        After("measure", Operand(true))
            .Select(qubits => Measurements(place, qubits, bits))
            .Or(
                test.Select(
                    Code (value) =>
                        bits is [var bit] ? [new SetBit(place.Span, bit, value)] : throw Error(place, "only single bits can be assigned")
                )
            );

    private static Code Measurements(Token place, int[] qubits, int[] bits) =>
        qubits.Length == bits.Length
            ? [.. qubits.Zip(bits, (qubit, bit) => new MeasureInto(place.Span, qubit, bit))]
            : throw Error(place, "these registers differ in size");

    private Parser<Code> Simple()
    {
        var (qubit, sign) = (Operand(true), lexer.Symbol("="));
        var qubits = lexer.List(qubit, ",");
        var angles = lexer.Bracketed("(", Angle(), ")").Or(Parse.Return(ImmutableArray<double>.Empty));
        return (from head in lexer.Symbol("reset") from all in qubit select Emit([.. all.Select(each => new Reset(head.Span, each))]))
            .Or(
                from head in lexer.Symbol("measure")
                from all in qubit
                from bits in After("->", Operand(false))
                select Measurements(head, all, bits)
            )
            .Or(After("barrier", qubits.Optional()).Select(Code (_) => []))
            .Or(from target in name from at in index from _ in sign from code in Value(target, Cells(target, at, false)) select code)
            .Or(
                from head in name
                let gate = StandardGates.ByName.GetValueOrDefault(head.Text)
                    ?? throw Error(head, $"'{head.Text}' is not a gate or a statement that qplc reads")
                from given in angles
                from operands in qubits
                select given.Length == gate.Parameters && given.All(double.IsFinite) && operands.Length == gate.Controls + gate.Targets
                    ? Emit([
                        .. Broadcast(head, operands)
                            .Select(row => new ApplyGate(head.Span, gate.Matrix([.. given]), row[gate.Controls..], row[..gate.Controls])),
                    ])
                    : throw Error(head, $"'{head.Text}' takes {gate.Parameters} finite angles and {gate.Controls + gate.Targets} qubits")
            );
    }

    private Parser<Code> Compound()
    {
        var inner = lexer.Nested(() => statement);
        var body = inner.Select(code => code.ToList());
        var (condition, otherwise) = (test.Contained(lexer.Symbol("("), lexer.Symbol(")")), After("else", body).Optional());
        return inner
            .Many()
            .Contained(lexer.Symbol("{"), lexer.Symbol("}"))
            .Select(parts => parts.SelectMany(part => part))
            .Or(
                from head in lexer.Symbol("if")
                from holds in condition
                from then in body
                from rest in otherwise.Select(code => code.GetOrElse([]))
                select Emit([new Jump(head.Span, holds, then.Count + 1), .. then, new Jump(head.Span, null, rest.Count), .. rest])
            )
            .Or(
                from head in lexer.Symbol("while")
                from holds in condition
                from round in body
                select Emit([new Jump(head.Span, holds, round.Count + 1), .. round, new Jump(head.Span, null, -round.Count - 2)])
            );
    }

    private Parser<Test> TestRule()
    {
        Parser<Test>? unary = null;
        var digit = lexer.Integer.Select(number => Below(number, 2) == 1);
        unary = After("!", lexer.Nested(() => unary!))
            .Select(operand => operand with { Holds = bits => !operand.Holds(bits) })
            .Or(lexer.Nested(() => test).Contained(lexer.Symbol("("), lexer.Symbol(")")))
            .Or(
                lexer
                    .Symbol("true")
                    .Return(true)
                    .Or(lexer.Symbol("false").Return(false))
                    .Or(digit)
                    .Select(value => new Test(_ => value, []))
            )
            .Or(
                from variable in name
                from at in index
                select Cells(variable, at, false) is [var bit]
                    ? new Test(bits => !(bits >> bit).IsEven, [bit])
                    : throw Error(variable, "only single bits can be tested")
            );
        return Chain(Chain(Chain(Chain(unary, "==", (a, b) => a == b), "!=", (a, b) => a != b), "&&", (a, b) => a && b), "||", (a, b) =>
            a || b
        );

        Parser<Test> Chain(Parser<Test> part, string symbol, Func<bool, bool, bool> combine) =>
            lexer
                .List(part, symbol)
                .Select(parts =>
                    parts.Length == 1
                        ? parts[0]
                        : new(bits => parts.Select(each => each.Holds(bits)).Aggregate(combine), [.. parts.SelectMany(each => each.Reads)])
                );
    }

    /// <summary>OpenQASM 3 divides two integers as integers.</summary>
    private Parser<double> Angle()
    {
        Parser<(double Value, bool IsWhole)>? sum = null,
            unary = null;
        unary = After("-", lexer.Nested(() => unary!))
            .Select(x => (-x.Value, x.IsWhole))
            .Or(
                lexer.Decimal.Select(number =>
                    (double.Parse(number.Text, CultureInfo.InvariantCulture), number.Text.All(char.IsAsciiDigit))
                )
            )
            .Or(lexer.Symbol("pi", "π").Return((Math.PI, false)))
            .Or(lexer.Nested(() => sum!).Contained(lexer.Symbol("("), lexer.Symbol(")")));
        sum = Chain(Chain(unary, "*", "/"), "+", "-");
        return sum.Select(x => x.Value);

        Parser<(double Value, bool IsWhole)> Chain(Parser<(double Value, bool IsWhole)> part, string first, string second) =>
            from start in part
            from steps in (
                from symbol in lexer.Symbol(first).Or(lexer.Symbol(second))
                from operand in part
                select (symbol.Text, operand)
            ).Many()
            select steps.Aggregate(start, (x, step) => (
                    step.Text switch
                    {
                        "+" => x.Value + step.operand.Value,
                        "-" => x.Value - step.operand.Value,
                        "*" => x.Value * step.operand.Value,
                        _ => x.IsWhole && step.operand.IsWhole ? Math.Truncate(x.Value / step.operand.Value) : x.Value / step.operand.Value,
                    },
                    x.IsWhole && step.operand.IsWhole
                ));
    }
}
