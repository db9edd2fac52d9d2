# Runs the archive as a container would: container.sh ARCHIVE USER GROUP WRITABLE_FOLDER ARGUMENT...
# Start it in a mount namespace of its own. Every mount is read-only there, but for one empty folder.
set -eu
archive=$1 user=$2 group=$3 writable=$4
shift 4

exec 3<"$archive"
mount -t tmpfs -o mode=755 tmpfs /mnt
tar -xz --no-same-owner --strip-components=1 -C /mnt <&3
exec 3<&-
cd /mnt
# With "bind", only this namespace's view of a file system changes.
for folder in $(awk '$2 !~ "^/(proc|dev|sys)" { print $2 }' /proc/self/mounts); do
    mount -o remount,bind,ro "$folder" 2>/dev/null || true
done
mount -t tmpfs tmpfs "$writable"
if [ -w / ] || [ -w /mnt ]; then
    echo "The root is still writable." >&2
    exit 1
fi

# Only root can really become another user. Anyone else gets that user's number in a further namespace.
if setpriv --reuid "$user" --regid "$group" --clear-groups true 2>/dev/null; then
    exec setpriv --reuid "$user" --regid "$group" --clear-groups --no-new-privs --bounding-set=-all bin/hedgerow "$@"
fi
exec unshare --map-user="$user" --map-group="$group" bin/hedgerow "$@"
