using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Parsing;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Lowers the top level of a file. It handles includes and definitions itself, and every other
/// statement goes into the main routine.
/// </summary>
internal sealed class FileLowerer(FileContext file)
{
    private readonly RoutineContext main = new(file, RoutineKind.Main);
    private readonly IncludeStack includes = new(file.Options.ReadFile);
    private readonly List<Lexeme> physicalQubits = [];

    public QasmProgram Lower(LexemeStream lexemes)
    {
        LowerStatements(lexemes);
        if (file.Definitions.IsBraket && file.FirstUseOfBitOrder is { } span)
            file.Warnings.Add(QasmErrors.BraketBitOrder(span));

        var mayBeBraket = file.Definitions.MayBeBraket;
        return new QasmProgram(main.Builder.Routine, [.. file.GlobalVariables], file.Warnings, mayBeBraket);
    }

    private void LowerStatements(LexemeStream lexemes)
    {
        file.Budget.AllowFor(lexemes.Source);
        includes.Push(lexemes.Source);
        foreach (var statement in QasmParser.ParseFile(lexemes))
        {
            DeclarePhysicalQubits(lexemes.PhysicalQubits);
            LowerStatement(statement);
        }

        foreach (var pragma in lexemes.SkippedPragmas)
            NoteSkippedPragma(pragma);
        includes.Pop();
    }

    private void NoteSkippedPragma(Pragma pragma)
    {
        if (pragma.Kind == PragmaKind.Unknown)
            file.Warnings.Add(QasmErrors.IgnoredPragma(pragma.Span));
        else
            file.Definitions.NoteBraketPragma();

        if (pragma.Kind == PragmaKind.BraketResultType)
            file.Warnings.Add(QasmErrors.IgnoredResultType(pragma.Span));
    }

    private void DeclarePhysicalQubits(Queue<Lexeme> mentioned)
    {
        while (mentioned.TryDequeue(out var name))
        {
            if (file.GlobalScope.Declares(name.Text))
                continue;
            physicalQubits.Add(name);
            main.Declarations.Declare(name, QasmType.Qubit);
        }
    }

    private void LowerStatement(Statement statement)
    {
        switch (statement)
        {
            case IncludeStatement include:
                Include(include);
                break;
            case GateDefinition gate:
                DefineGate(gate);
                break;
            case OpaqueDefinition opaque:
                DeclareOpaqueGate(opaque.Name);
                break;
            case SubroutineDefinition subroutine:
                DefineSubroutine(subroutine);
                break;
            default:
                main.Statements.Lower(statement);
                break;
        }
    }

    private void Include(IncludeStatement include)
    {
        if (!file.Definitions.TryAddLibrary(include.FileName))
            LowerStatements(new LexemeStream(includes.Open(include), file.IsVersion2));
    }

    private void Reserve(Lexeme name)
    {
        if (!file.IsVersion2 && file.GlobalScope.Declares(name.Text))
            throw QasmErrors.DeclaredTwice(name.Span, name.Text, file.GlobalScope.Resolve(name).Name.Span);
        file.Definitions.Reserve(name);
    }

    private void DefineGate(GateDefinition definition)
    {
        Reserve(definition.Name);
        var body = new RoutineContext(file, RoutineKind.Gate);
        body.Bodies.LowerGate(definition);
        file.Definitions.Add(definition.Name.Text, new DefinedGate(definition.Span, body.Builder.Routine));
    }

    private void DeclareOpaqueGate(Lexeme name)
    {
        file.Definitions.Reserve(name);

        file.Definitions.AddOpaque(name.Text);
    }

    private void DefineSubroutine(SubroutineDefinition definition)
    {
        Reserve(definition.Name);

        // It is added before its body is lowered, so that it can call itself.
        var subroutine = new Subroutine(
            file,
            definition,
            [.. physicalQubits],
            file.Definitions.LastSubroutine
        );
        file.Definitions.Add(definition.Name.Text, subroutine);
        subroutine.CheckBody();
    }
}
