using System.Globalization;
using Sprache;
using Evaluation = System.Func<System.Func<string, double>, double>;

namespace Qplc.Semantics.Tests.Mutation;

/// <summary>OpenQASM's classical expressions, with every value a number. A name includes its index, as in <c>c[0]</c>.</summary>
internal static class PlainExpression
{
    private static readonly string[][] LoosestFirst =
    [
        ["||"],
        ["&&"],
        ["|"],
        ["^"],
        ["&"],
        ["==", "!="],
        ["<=", ">=", "<", ">"],
        ["<<", ">>"],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    private static readonly Parser<string> Operator = Parse
        .Regex(@"\|\||&&|[=!<>]=|<<|>>|[-+*/%<>&|^]")
        .Token();

    private static readonly Parser<Evaluation> Atom = Parse
        .Regex(@"((bool|bit|float|u?int)(\[\d+\])?)?\(")
        .Then(_ => Parse.Ref(() => Whole))
        .Then(inner => Parse.Char(')').Return(inner))
        .Or(
            Parse
                .Regex(@"\d[\d.]*([eE][-+]?\d+)?")
                .Select<string, Evaluation>(digits => _ => double.Parse(digits, CultureInfo.InvariantCulture))
        )
        .Or(
            Parse
                .Regex(@"\w+(\[\d+\])?")
                .Select<string, Evaluation>(name => read => Constant(name) ?? read(name))
        )
        .Or(
            Parse
                .Char('!')
                .Then(_ => Parse.Ref(() => Atom))
                .Select<Evaluation, Evaluation>(inner => read => Truth(inner(read) == 0))
        )
        .Or(
            Parse
                .Char('-')
                .Then(_ => Parse.Ref(() => Atom))
                .Select<Evaluation, Evaluation>(inner => read => -inner(read))
        )
        .Token();

    private static readonly Parser<Evaluation> Whole = LoosestFirst
        .Reverse()
        .Aggregate(Atom, (operand, symbols) =>
            Parse.ChainOperator(Operator.Where(symbols.Contains), operand, Combine)
        );

    public static Evaluation Of(string text) => Whole.End().Parse(text);

    private static double? Constant(string name) =>
        name switch
        {
            "pi" => Math.PI,
            "true" => 1,
            "false" => 0,
            _ => null,
        };

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static Evaluation Combine(string symbol, Evaluation left, Evaluation right) =>
        read =>
            (symbol, left(read)) switch
            {
                ("||", var a) => Truth(a != 0 || right(read) != 0),
                ("&&", var a) => Truth(a != 0 && right(read) != 0),
                (_, var a) => Calculate(symbol, a, right(read)),
            };

    private static double Calculate(string symbol, double a, double b) =>
        symbol switch
        {
            "|" => (long)a | (long)b,
            "^" => (long)a ^ (long)b,
            "&" => (long)a & (long)b,
            "==" => Truth(a == b),
            "!=" => Truth(a != b),
            "<=" => Truth(a <= b),
            ">=" => Truth(a >= b),
            "<" => Truth(a < b),
            ">" => Truth(a > b),
            "<<" => (long)a << (int)b,
            ">>" => (long)a >> (int)b,
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            _ => a % b,
        };
}
