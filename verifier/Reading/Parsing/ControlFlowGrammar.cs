using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.BlockGrammar;
using static Qplc.Verifier.Reading.Parsing.Combinators;
using static Qplc.Verifier.Reading.Parsing.ExpressionGrammar;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>Parses branches, loops and jumps. Each rule starts at its keyword.</summary>
internal static class ControlFlowGrammar
{
    public static Parser<Statement> If()
    {
        var elseClause = OptionalAfter("else", NestedStatement);
        return from keyword in Any
            from condition in Parenthesised
            from then in NestedStatement
            from otherwise in elseClause
            select new IfStatement(keyword.Span, condition, then, otherwise);
    }

    public static Parser<Statement> Switch()
    {
        var caseArm =
            from labels in After("case", ListUntil("{", Expression))
            from body in Block
            select new SwitchArm(labels, body);
        var defaultArm = After("default", Block).Select(body => new SwitchArm(null, body));
        var arm = Choose(next =>
            next.Text switch
            {
                "case" => caseArm,
                "default" => defaultArm,
                _ => throw QasmErrors.ExpectedSwitchArm(next.Span, next.Text),
            }
        );
        var armList = After("{", ManyUntil("}", arm)).FollowedBy("}");
        return from keyword in Any
            from subject in Parenthesised
            from arms in armList
            select new SwitchStatement(keyword.Span, subject, arms);
    }

    public static Parser<Statement> While() =>
        from keyword in Any
        from condition in Parenthesised
        from body in NestedStatement
        select new WhileStatement(keyword.Span, condition, body);

    public static Parser<Statement> For()
    {
        var variableType = Choose(LoopVariableType);
        var range = After("[", Selector).FollowedBy("]");
        var inClause = After("in", IfNext("[", range, Expression));
        return from keyword in Any
            from type in variableType
            from name in Identifier
            from values in inClause
            from body in NestedStatement
            select new ForStatement(keyword.Span, type, name, values, body);
    }

    public static Parser<Statement> Break() =>
        Any.FollowedBy(";").Select(keyword => new BreakStatement(keyword.Span));

    public static Parser<Statement> Continue() =>
        Any.FollowedBy(";").Select(keyword => new ContinueStatement(keyword.Span));

    public static Parser<Statement> End() =>
        Any.FollowedBy(";").Select(keyword => new EndStatement(keyword.Span));

    public static Parser<Statement> Return()
    {
        var nothing = Parse.Return<ExpressionSyntax?>(null);
        var returned = IfNext(";", nothing, Expression).FollowedBy(";");
        return from keyword in Any from value in returned select new ReturnStatement(keyword.Span, value);
    }

    /// <summary>Drafts of version 3, which exporters followed, gave the variable no type.</summary>
    private static Parser<TypeSyntax> LoopVariableType(Lexeme next)
    {
        if (next.Kind == LexemeKind.Name)
            return Parse.Return(new TypeSyntax(next with { Text = "int" }, Size: null));
        return TypeGrammar.Type;
    }
}
