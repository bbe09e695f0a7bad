using Sprache;
using static Qplc.Verifier.Reading.Syntax.PhraseGrammar;
using static Qplc.Verifier.Reading.Syntax.Tokens;

namespace Qplc.Verifier.Reading.Syntax;

/// <summary>The statements of OpenQASM 2 and 3.</summary>
internal static class StatementGrammar
{
    private static readonly Parser<Statement> Inner = Nested(() => AnyStatement!);
    private static readonly Parser<Statement[]> Braced = Until("}", Inner).Before("}");

    public static readonly Parser<BlockStatement> Block = Expect("{")
        .Then(open => Braced.Select(body => new BlockStatement(open.Span, body)));

    private static readonly Parser<Phrase[]> Operands = ListTo(";", Operand);
    private static readonly Parser<Phrase[]?> Angles = IfAfter("(", ListTo(")", Expression));
    private static readonly Parser<DeclareStatement> Variable = VariableRule();
    private static readonly Parser<Statement> GateCall = GateCallRule();
    private static readonly Parser<Statement> Computation = ComputationRule();
    private static readonly Dictionary<string, Parser<Statement>> ByKeyword = KeywordRules();
    private static readonly Parser<Statement> AnyStatement = input => Pick(Commit(input))(input);

    /// <summary>Reads the statements of a file one at a time, so that a long file is never held as a tree.</summary>
    public static void ReadFile(Scanner scanned, Action<Statement> take)
    {
        var version = Choose(next =>
            next.Text is "2" or "2.0" or "3" || next.Text.StartsWith("3.", StringComparison.Ordinal)
                ? Any
                : throw Unexpected(next, "version 2 or 3")
        );
        var statement = AnyStatement.Select(each =>
        {
            take(each);
            return true;
        });
        ParseAll(
            MaybeAfter("OPENQASM", version.Before(";")).Optional().Then(_ => Until("", statement)),
            scanned
        );
    }

    private static Parser<Statement> Pick(IInput input)
    {
        var next = Next(input);
        if (next.Kind == LexemeKind.Name)
            return next.Text == "gphase" || Next(input, PastBrackets(input)).Kind == LexemeKind.Name
                ? GateCall
                : Computation;
        if (TypeKeywords.Contains(next.Text) && Next(input, PastBrackets(input) - 1).Text == ")")
            return Computation;
        return next.Kind == LexemeKind.Symbol && ByKeyword.TryGetValue(next.Text, out var rule) ? rule
            : next.Kind is LexemeKind.Number || next.Text is "(" or "-" or "!" or "~" or "true" or "false"
                ? Computation
            : throw Unexpected(next, "a statement");
    }

    /// <summary>The distance past a name and the brackets after it. An operand there tells a gate from a call or an assignment.</summary>
    private static int PastBrackets(IInput input)
    {
        var (distance, depth) = (1, 0);
        for (
            ;
            Next(input, distance).Text is var text and not (";" or "") && (depth > 0 || text is "(" or "[");
            distance++
        )
        {
            if (text is "(" or "[")
                depth++;
            else if (text is ")" or "]")
                depth--;
        }

        return distance;
    }

    private static Dictionary<string, Parser<Statement>> KeywordRules()
    {
        var file = Choose(next =>
                next.Kind == LexemeKind.Quoted ? Any : throw Unexpected(next, "a quoted file name")
            )
            .Before(";");
        var (target, qubits) = (IfAfter("->", Operand).Before(";"), Operand.Before(";"));
        var (named, value, otherwise) = (Name.Before("="), Expression.Before(";"), IfAfter("else", Inner));
        var initial = IfAfter("=", Expression).Before(";");
        var declaration = Variable.Then(variable =>
            initial.Select(Statement (first) => variable with { Value = first })
        );
        var returned = Choose(next => next.Text == ";" ? Parse.Return<Phrase?>(null) : Expression)
            .Before(";");
        Dictionary<string, Parser<Statement>> rules = new()
        {
            ["{"] = Block,
            ["include"] = After("include", file).Select(name => new IncludeStatement(name)),
            ["let"] =
                from _ in Any
                from name in named
                from aliased in value
                select new AliasStatement(name, aliased),
            ["reset"] = from head in Any from all in qubits select new ResetStatement(head.Span, all),
            ["measure"] =
                from head in Any
                from measured in Operand
                from bits in target
                let measure = new MeasurePhrase(head.Span, measured)
                select bits is null
                    ? (Statement)new PhraseStatement(measure)
                    : new AssignStatement(bits, measure),
            ["box"] = from _ in Any from duration in Designator from body in Block select body,
            ["if"] =
                from head in Any
                from condition in Parenthesised
                from then in Inner
                from rest in otherwise
                select new IfStatement(head.Span, condition, then, rest),
            ["while"] =
                from head in Any
                from condition in Parenthesised
                from body in Inner
                select new WhileStatement(head.Span, condition, body),
            ["for"] = ForRule(),
            ["switch"] = SwitchRule(),
            ["return"] = from head in Any from result in returned select new LeaveStatement(head, result),
            ["gate"] = GateRule(),
            ["opaque"] =
                from name in After("opaque", Name)
                from angles in Angles
                from _ in Operands
                select new OpaqueDefinition(name),
            ["def"] = SubroutineRule(),
            ["extern"] = Refuse("its function lies outside the file"),
            ["OPENQASM"] = Choose<Statement>(next =>
                throw QasmErrors.Unreadable(next.Span, "the version must be the file's first statement")
            ),
        };

        void Add(string keywords, Parser<Statement> rule) =>
            Array.ForEach(keywords.Split(' '), keyword => rules[keyword] = rule);
        Add($"const input output qreg creg {string.Join(' ', TypeKeywords)}", declaration);
        Add("inv pow ctrl negctrl", GateCall);
        Add(
            "barrier delay",
            from head in Any
            from time in Designator
            from all in Operands
            select new IdleStatement(head.Span, time, all)
        );
        Add("break continue end", Any.Before(";").Select(head => new LeaveStatement(head)));
        Add("defcal defcalgrammar cal", Refuse("pulses are not simulated"));
        return rules;
    }

    private static Parser<Statement> Refuse(string reason) =>
        Choose<Statement>(next =>
            throw QasmErrors.Meaningless(next.Span, $"'{next.Text}' has no meaning here: {reason}")
        );

    /// <summary>A declaration up to its name, or a parameter.</summary>
    private static Parser<DeclareStatement> VariableRule()
    {
        var role = Maybe(next => next.Text is "const" or "input" or "output" or "readonly" or "mutable")
            .Select(word => word.Text)
            .Optional();
        var typed =
            from given in role
            from type in PhraseGrammar.Type
            from name in Name
            select new DeclareStatement(given.GetOrDefault(), type, name);
        var register =
            from keyword in Any
            from name in Name
            from size in Designator
            select new DeclareStatement(
                null,
                new(keyword with { Text = keyword.Text == "qreg" ? "qubit" : "bit" }, size),
                name
            );
        return Choose(next => next.Text is "qreg" or "creg" ? register : typed);
    }

    private static Parser<Statement> GateCallRule()
    {
        var argument = IfAfter("(", Expression.Before(")")).Before("@");
        var modifiers = Maybe(next =>
                next is { Kind: LexemeKind.Symbol, Text: "inv" or "pow" or "ctrl" or "negctrl" }
            )
            .Then(keyword => argument.Select(given => new ModifierSyntax(keyword, given)))
            .Many();
        return input =>
        {
            var prefix = Next(input).Kind == LexemeKind.Name ? null : modifiers(input);
            var name = Name(prefix?.Remainder ?? input);
            var angles = Angles(name.Remainder);
            var operands = Operands(Designator(angles.Remainder).Remainder);
            return Result.Success(
                new GateStatement([.. prefix?.Value ?? []], name.Value, angles.Value ?? [], operands.Value),
                operands.Remainder
            );
        };
    }

    /// <summary>An assignment or a lone expression.</summary>
    private static Parser<Statement> ComputationRule()
    {
        var (value, end) = (Expression.Before(";"), Expect(";"));
        Parser<Statement> Assign(Phrase target, Lexeme sign) =>
            Any.Then(_ => value)
                .Select(right => new AssignStatement(
                    target,
                    right,
                    sign.Text == "=" ? null : sign with { Text = sign.Text[..^1] }
                ));
        return Expression.Then(left =>
            Choose(next =>
                next.Text.EndsWith('=')
                    ? Assign(left, next)
                    : end.Select(Statement (_) => new PhraseStatement(left))
            )
        );
    }

    private static Parser<Statement> ForRule()
    {
        var range = After("[", Selector).Before("]");
        var values = After("in", Choose(next => next.Text == "[" ? range : Expression));

        // Drafts of version 3, which exporters followed, gave the variable no type.
        var type = Choose(next =>
            next.Kind == LexemeKind.Name
                ? Parse.Return(new TypeSyntax(next with { Text = "int" }, null))
                : PhraseGrammar.Type
        );
        return from head in Any
            from declared in type
            from name in Name
            from items in values
            from body in Inner
            select new ForStatement(head.Span, declared, name, items, body);
    }

    private static Parser<Statement> SwitchRule()
    {
        var labelled = MaybeAfter("case", List("{", Expression))
            .Then(labels => Block.Select(body => new SwitchArm(labels, body)));
        var rest = MaybeAfter("default", Block).Select(body => new SwitchArm(null, body));
        var arm = labelled
            .Or(rest)
            .Or(Choose<SwitchArm>(next => throw Unexpected(next, "'case', 'default' or '}'")));
        var arms = After("{", Until("}", arm)).Before("}");
        return from head in Any
            from subject in Parenthesised
            from all in arms
            select new SwitchStatement(head.Span, subject, all);
    }

    private static Parser<Statement> GateRule()
    {
        var (parameters, qubits) = (IfAfter("(", ListTo(")", Name)), List("{", Name));
        return from name in After("gate", Name)
            from angles in parameters
            from operands in qubits
            from body in Block
            select new GateDefinition(name, angles ?? [], operands, body);
    }

    private static Parser<Statement> SubroutineRule()
    {
        var (parameters, result) = (After("(", ListTo(")", Variable)), IfAfter("->", PhraseGrammar.Type));
        return from name in After("def", Name)
            from given in parameters
            from type in result
            from body in Block
            select new SubroutineDefinition(name, given, type, body);
    }
}
