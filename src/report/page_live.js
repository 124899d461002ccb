// Follows `gbaspr watch`. A page opened from disk may not read files, but it may load scripts, so it
// keeps loading NAME.report.js. There `watch` says how its last pack went, and counts a beat each
// second: a file that an earlier `watch` left behind has none.
"use strict";

const POLL_MS = 150;
const IDLE_POLL_MS = location.protocol === "file:" ? 500 : 5000;
const LONGEST_SILENCE_MS = 4000;

// `isAlive` is null until a beat has been heard.
const watcher = {isAlive: null, beat: null, heardAt: 0, errors: [], isOverwritten: false};

// NAME.report.js calls this.
function watchStatus(beat, {stamp, errors}) {
  if (watcher.beat !== beat) {
    watcher.isAlive = watcher.beat === null ? watcher.isAlive : true;
    Object.assign(watcher, {beat, heardAt: performance.now()});
  }
  if (watcher.isAlive) {
    watcher.errors = errors;
    watcher.stamp = stamp;
  }
}

function showWatcher() {
  const {isAlive, errors, isOverwritten} = watcher;
  const [kind, text] =
    isAlive === null ? ["", ""]
    : !isAlive ? ["stopped", "gbaspr watch has stopped, so this page no longer follows the art"]
    : errors.length ? ["failed", "The last pack failed; this is the art from before"]
    : isOverwritten ? ["stopped", "Another gbaspr has replaced the page that watch wrote"]
    : ["following", "Following gbaspr watch"];
  if (byId("live").dataset.state !== kind || byId("live").textContent !== text) {
    byId("live").dataset.state = kind;
    byId("live").textContent = text;
  }
  if (byId("errors").textContent !== errors.join("")) {
    byId("errors").replaceChildren(...errors.map((error) => element("pre", {}, error)));
  }
  byId("errors").hidden = !errors.length;
  document.body.dataset.stale = errors.length > 0;
}

// `reloadedFor` is the stamp that this load of the page was meant to bring, if any.
function followWatch(file, ownStamp, reloadedFor, reload) {
  const poll = () => {
    const script = element("script", {src: `./${encodeURIComponent(file)}?${Date.now()}`});
    script.onload = script.onerror = () => {
      script.remove();
      watcher.isAlive &&= performance.now() - watcher.heardAt < LONGEST_SILENCE_MS;
      const differs = watcher.isAlive && watcher.stamp !== ownStamp;
      watcher.isOverwritten = differs && watcher.stamp === reloadedFor;
      if (differs && !watcher.isOverwritten) {
        reload(watcher.stamp);
        return;
      }
      showWatcher();
      setTimeout(poll, watcher.isAlive ? POLL_MS : IDLE_POLL_MS);
    };
    document.head.append(script);
  };
  if (reloadedFor) {
    Object.assign(watcher, {isAlive: true, stamp: ownStamp, heardAt: performance.now()});
    showWatcher();
  }
  poll();
}

// Where a message points: a sprite or a background by its name or its file, and maybe a frame and a pixel.
function findSubjectOf(message, subjects) {
  const mention = ({kind, name}) => message.indexOf(`${kind} \`${name}\``);
  const file = ({frames}) => frames.findIndex(({file}) => message.includes(file));
  const subject = subjects.filter((one) => mention(one) >= 0).sort((a, b) => mention(a) - mention(b))[0] ??
                  subjects.find((one) => file(one) >= 0);
  if (!subject) {
    return null;
  }
  const frame = message.match(/\bframe (\d+)/)?.[1] ?? (mention(subject) < 0 ? file(subject) : undefined);
  const [, x, y, ofFile] = message.match(subject.kind === "sprite" ? /pixel \((\d+), (\d+)\)( of (?!the frame))?/ : /\((\d+), (\d+)\)/) ?? [];
  const corner = (ofFile && subject.frames[frame]?.corner) || [0, 0];
  const pixel = [x - corner[0], y - corner[1]];
  const isWithin = (frame !== undefined || subject.frames.length === 1) && pixel.every((at, i) => at >= 0 && at < subject.size[i]);
  return {subject, frame: subject.kind === "sprite" && subject.frames[frame] ? Number(frame) : null, pixel: isWithin ? pixel : null};
}

function showWarnings(warnings, subjects, visit) {
  byId("warnings").hidden = !warnings.length;
  byId("warning-count").textContent = counted(warnings.length, "warning");
  byId("warning-list").replaceChildren(...warnings.map((warning) => {
    const place = findSubjectOf(warning, subjects);
    const label = place && [`Show ${place.subject.name}`, place.frame === null ? [] : `frame ${place.frame}`,
                            place.pixel ? `pixel (${place.pixel.join(", ")})` : []].flat().join(", ");
    return element("pre", {}, warning, place ? element("button", {className: "link", onclick: () => visit(place)}, label) : "");
  }));
}
