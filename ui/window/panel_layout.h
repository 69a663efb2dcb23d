#pragma once

#include <QObject>

class QDockWidget;
class QMainWindow;

namespace fulmen {

class HeadlinePanel;

/// Where the panels stand. The scene, the form and the headlines share one column, which leaves most of a small screen
/// to the view. The tables open under the view.
class PanelLayout : public QObject {
public:
    PanelLayout(QMainWindow& window, QWidget* scene, QWidget* form, HeadlinePanel* headlines, QWidget* tables);
    ~PanelLayout() override;

    QDockWidget& scene() const { return *scene_; }
    QDockWidget& tables() const { return *tables_; }
    QList<QDockWidget*> docks() const { return {scene_, form_, headlines_, tables_}; }

    /// The usual layout for the window's size.
    void reset();

    /// Small and large windows each have a layout of their own, so that one from the desk does not spoil the projector.
    void restore();
    void save() const;

private:
    QDockWidget* makeDock(const QString& title, QWidget* content, const char* shortcut);
    QSize room() const;
    bool isLarge() const;
    QString settingsKey() const;
    void fitHeadlines();

    QMainWindow& window_;
    HeadlinePanel& headlinePanel_;
    QDockWidget* scene_;
    QDockWidget* form_;
    QDockWidget* headlines_;
    QDockWidget* tables_;
    int fittedHeight_ = 0;
};

} // namespace fulmen
