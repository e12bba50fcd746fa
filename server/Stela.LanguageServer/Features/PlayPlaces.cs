using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>Adds to a play where its rules stand. The worker cannot know, as layout changes without the game.</summary>
internal sealed class PlayPlaces(Snapshot snapshot)
{
    public JObject AddTo(PlayAnswer play)
    {
        using var reader = new JsonTextReader(new StringReader(play.Json));
        reader.DateParseHandling = DateParseHandling.None;
        var view = JObject.Load(reader);
        view["version"] = snapshot.Version;
        foreach (var step in view["trace"]!)
        {
            Place(step, step["from"], step["rule"]);
        }

        foreach (var choice in view["choices"]!)
        {
            Place(choice, view["location"], choice["rule"]);
        }

        Place(view, view["location"], view["rule"]);
        if (view["range"] is null && view["trace"]!.LastOrDefault()?["range"] is { } last)
        {
            view["range"] = last;
        }

        return view;
    }

    private void Place(JToken holder, JToken? locationName, JToken? ruleIndex)
    {
        var location = snapshot.Analysis.Model.Locations.FirstOrDefault(known => known.Name == (string?)locationName);
        if ((int?)ruleIndex is { } index && location?.Rules.ElementAtOrDefault(index) is { } rule)
        {
            holder["range"] = new JObject { ["start"] = Position(rule.Span.Start), ["end"] = Position(rule.Span.End) };
        }
    }

    private JObject Position(int offset)
    {
        var (line, character) = snapshot.Source.PositionAt(offset);
        return new() { ["line"] = line, ["character"] = character };
    }
}
