using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>
/// The grammar of calls, and of the bare names that start like them.
/// <code>
/// call   = callee "(" [ expression { "," expression } ] ")"
/// callee = { "ctrl" | "inv" } name [ "&lt;" callee { "," callee } "&gt;" ]
/// </code>
/// </summary>
internal sealed class CallGrammar
{
    /// <summary>Keeps a long chain of comparisons from taking quadratic time.</summary>
    private const int MaxLookahead = 256;

    private readonly TokenParsers tokens;
    private readonly TokenRoles roles;
    private readonly Parser<Token> identifier;

    public CallGrammar(TokenParsers tokens, TokenRoles roles, Parser<Expr> expression)
    {
        this.tokens = tokens;
        this.roles = roles;
        identifier = tokens.Name(Keywords.Reserved);

        var callee = Callee();
        var argumentList = tokens.BracketedList("(", expression, ")");
        Call = from called in callee from arguments in argumentList select new CallExpr(called, arguments);
        NameOrCall = Choice<Expr>(Call, identifier.Select(name => new NameExpr(name)));
    }

    public Parser<CallExpr> Call { get; }

    public Parser<Expr> NameOrCall { get; }

    private Parser<CalleeSyntax> Callee()
    {
        var argument = tokens.Recursive<CalleeSyntax>(self => Callee(tokens.OptionalList("<", self, ">")));
        var argumentList = tokens.BracketedList("<", argument, ">");
        return Callee(input =>
        {
            if (FindCallBracket(input) is not { } bracket)
                return Result.Success(ImmutableArray<CalleeSyntax>.Empty, input);

            roles[bracket] = TokenRole.CallBracket;
            return argumentList(input);
        });
    }

    private Parser<CalleeSyntax> Callee(Parser<ImmutableArray<CalleeSyntax>> argumentList)
    {
        var modifierList = tokens.IfNext("ctrl", "inv").Many();
        return from modifiers in modifierList
            from name in identifier
            from arguments in argumentList
            select new CalleeSyntax([.. modifiers], name, arguments);
    }

    /// <summary>
    /// After a name, <c>&lt;</c> is a comparison unless only names lead to a matching <c>&gt;</c>,
    /// and <c>(</c> follows. Returns that bracket.
    /// </summary>
    private Token? FindCallBracket(IInput input)
    {
        if (tokens.Peek(input).Text != "<")
            return null;

        var depth = 0;
        foreach (var token in tokens.Tokeniser.Tokens(input.Position).Take(MaxLookahead))
        {
            if (token.Text == "<")
                depth++;
            else if (token.Text == ">")
                depth--;
            else if (token.Text != "," && !CanStandInCallee(token))
                return null;

            if (depth > 0)
                continue;
            var next = tokens.Peek(tokens.CursorAfter(token));
            return next.Text == "(" ? next : null;
        }

        return null;
    }

    private bool CanStandInCallee(Token token)
    {
        if (Keywords.Reserved.Contains(token.Text))
            return token.Text is "ctrl" or "inv";
        return tokens.Tokeniser.HasWordAt(token.Span.Start);
    }
}
