// The window while it shows a take in place of the running scene. The film is part of the document, so its keys are
// saved and undone like any other edit.
#pragma once

#include "app/film/shoot.hpp"
#include "app/window/film_view.hpp"

namespace wavetank {

struct App;

class FilmEditor {
public:
    /// A key or a caption, by its number in the film.
    struct Selection {
        enum class Kind { none, key, caption };
        Kind kind = Kind::none;
        std::size_t index = 0;

        bool operator==(const Selection&) const = default;
    };

    FilmEditor(App& app, std::shared_ptr<Take> take);

    /// Call it each frame, after the document may have changed.
    void follow();
    /// False once another scene has been opened.
    bool fits_the_document() const;
    const Movie& movie() const { return movie_; }
    const Storyboard& storyboard() const { return movie_.storyboard(); }
    /// As it is shown, with a drag that has not ended.
    const FilmDef& film() const { return direction_.film; }
    /// Grows whenever the movie has changed.
    int changes() const { return changes_; }

    /// The place in the film that is shown.
    double at() const { return at_; }
    /// To the nearest frame.
    double on_a_frame(double at) const;
    void seek(double at);
    /// Plays on for this much wall time, or adds a frame to the video.
    void advance(double seconds);
    bool playing() const { return playing_; }
    const std::optional<Shoot>& shoot() const { return shoot_; }

    /// Shows a film that the document does not have yet.
    void draft(FilmDef film);
    bool drafting() const { return draft_.has_value(); }
    /// Makes the draft an edit, with its keys in order.
    void commit(const std::string& label);
    void freeze(int turns);
    void add_caption();
    /// Gives an action of the window its meaning here. Returns false for one that means what it always does.
    bool perform(std::string_view action);
    void stop_shoot();

    Selection selected;
    FilmView view;

private:
    const FilmDef& saved_film() const;
    FilmKeyDef key_here() const;
    void toggle_playing();
    void set_key();
    void delete_selected();
    void start_shoot();
    void screenshot();

    App& app_;
    Scene direction_;
    Movie movie_;
    std::optional<FilmDef> draft_;
    std::optional<Shoot> shoot_;
    int opening_;
    int changes_ = 0;
    double at_ = 0;
    bool playing_ = false;
};

}  // namespace wavetank
