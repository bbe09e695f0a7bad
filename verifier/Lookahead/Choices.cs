namespace Qplc.Verifier.Lookahead;

/// <summary>Lists the ways to answer a series of questions, for code that is run again for each.</summary>
internal sealed class Choices
{
    private readonly List<bool> answers = [];

    /// <summary>The number of questions that this run has asked.</summary>
    public int Count { get; private set; }

    public bool Choose()
    {
        if (Count == answers.Count)
            answers.Add(false);
        return answers[Count++];
    }

    /// <summary>Prepares the next run. Returns false if every way has been tried.</summary>
    public bool MoveNext()
    {
        Count = 0;
        var last = answers.LastIndexOf(false);
        if (last < 0)
            return false;

        answers.RemoveRange(last, answers.Count - last);
        answers.Add(true);
        return true;
    }
}
