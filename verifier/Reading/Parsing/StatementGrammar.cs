using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>Looks ahead to see which kind of statement comes next, and parses it.</summary>
internal static class StatementGrammar
{
    private static readonly Parser<Lexeme> Semicolon = Expect(";");
    private static readonly Parser<Statement> GateCall = QuantumGrammar.ParseGateCall;
    private static readonly Parser<Statement> AssignmentOrExpression = ParseAssignmentOrExpression;
    private static readonly Dictionary<string, Parser<Statement>> RuleByKeyword = BuildKeywordRules();

    public static IResult<Statement> ParseStatement(IInput input)
    {
        Commit(input);
        return SelectRule(input)(input);
    }

    private static Parser<Statement> SelectRule(IInput input)
    {
        var next = Peek(input);
        if (StartsNumberedMeasurement(input))
            return RuleByKeyword["measure"];
        if (next.Kind == LexemeKind.Name)
            return StartsGateCall(input) ? GateCall : AssignmentOrExpression;
        if (StartsCast(input))
            return AssignmentOrExpression;
        if (next.Kind == LexemeKind.Symbol && RuleByKeyword.TryGetValue(next.Text, out var rule))
            return rule;
        if (next.Kind == LexemeKind.Number || next.Text is "(" or "-" or "!" or "~" or "true" or "false")
            return AssignmentOrExpression;
        throw QasmErrors.ExpectedStatement(next.Span, next.Text);
    }

    /// <summary>
    /// Tells the gate <c>f(x) q;</c> from the call <c>f(x);</c> by the operand after the brackets.
    /// Only <c>gphase</c> is a gate that needs no operand.
    /// </summary>
    private static bool StartsGateCall(IInput input)
    {
        if (Peek(input).Text == "gphase")
            return true;
        return Peek(input, DistancePastBrackets(input)).Kind == LexemeKind.Name;
    }

    /// <summary>Tells <c>measure_2 q -> c;</c> from a gate by the arrow.</summary>
    private static bool StartsNumberedMeasurement(IInput input) =>
        DialectNames.IsMeasurement(Peek(input).Text)
        && Peek(input, DistancePastBrackets(input.Advance()) + 1).Text == "->";

    /// <summary>Tells the cast <c>int[8](x);</c> from the declaration <c>int[8] x;</c>.</summary>
    private static bool StartsCast(IInput input)
    {
        if (!Vocabulary.TypeKeywords.Contains(Peek(input).Text))
            return false;
        return Peek(input, DistancePastBrackets(input) - 1).Text == ")";
    }

    /// <summary>The distance past the next lexeme and all the brackets that follow it.</summary>
    private static int DistancePastBrackets(IInput input)
    {
        var distance = 1;
        var depth = 0;
        while (true)
        {
            var text = Peek(input, distance).Text;
            if (text is "(" or "[")
                depth++;
            else if (depth == 0 || text is ";" or Lexeme.EndText)
                return distance;
            else if (text is ")" or "]")
                depth--;
            distance++;
        }
    }

    private static IResult<Statement> ParseAssignmentOrExpression(IInput input)
    {
        var left = ExpressionGrammar.Expression(input);

        // The expression has taken any comparison, so only an assignment can end in '=' here.
        var symbol = Peek(left.Remainder);
        if (!symbol.Text.EndsWith('='))
            return EndWithSemicolon(new ExpressionStatement(left.Value), left.Remainder);

        Lexeme? compoundOperator = null;
        if (symbol.Text != "=")
            compoundOperator = symbol with { Text = symbol.Text[..^1] };
        var right = ExpressionGrammar.Expression(left.Remainder.Advance());
        var assignment = new AssignStatement(left.Value, right.Value, compoundOperator);
        return EndWithSemicolon(assignment, right.Remainder);
    }

    private static IResult<Statement> EndWithSemicolon(Statement statement, IInput input) =>
        Result.Success(statement, Semicolon(input).Remainder);

    private static Dictionary<string, Parser<Statement>> BuildKeywordRules()
    {
        var rules = new Dictionary<string, Parser<Statement>>
        {
            ["{"] = BlockGrammar.Block,
            ["box"] = BlockGrammar.Box,
            ["include"] = DeclarationGrammar.Include(),
            ["let"] = DeclarationGrammar.Alias(),
            ["gate"] = DeclarationGrammar.Gate(),
            ["opaque"] = DeclarationGrammar.Opaque(),
            ["def"] = DeclarationGrammar.Subroutine(),
            ["reset"] = QuantumGrammar.Reset(),
            ["measure"] = QuantumGrammar.Measure(),
            ["barrier"] = QuantumGrammar.Barrier(),
            ["delay"] = QuantumGrammar.Delay(),
            [Vocabulary.Pragma] = PragmaGrammar.Braket(),
            ["if"] = ControlFlowGrammar.If(),
            ["switch"] = ControlFlowGrammar.Switch(),
            ["while"] = ControlFlowGrammar.While(),
            ["for"] = ControlFlowGrammar.For(),
            ["break"] = ControlFlowGrammar.Break(),
            ["continue"] = ControlFlowGrammar.Continue(),
            ["end"] = ControlFlowGrammar.End(),
            ["return"] = ControlFlowGrammar.Return(),
            ["extern"] = Reject<Statement>(next => QasmErrors.ExternFunction(next.Span)),
            ["OPENQASM"] = Reject<Statement>(next => QasmErrors.MisplacedVersion(next.Span)),
        };

        var variable = DeclarationGrammar.Variable();
        Add(Vocabulary.TypeKeywords, variable);
        Add(["const", "input", "output", "qreg", "creg"], variable);
        Add(["inv", "pow", "ctrl", "negctrl"], GateCall);

        var pulse = Reject<Statement>(next => QasmErrors.PulseDefinition(next.Span, next.Text));
        Add(["defcal", "defcalgrammar", "cal"], pulse);
        return rules;

        void Add(IEnumerable<string> keywords, Parser<Statement> rule)
        {
            foreach (var keyword in keywords)
                rules[keyword] = rule;
        }
    }
}
